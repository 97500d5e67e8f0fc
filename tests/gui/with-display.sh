#!/bin/sh
# with-display.sh COMMAND...: runs it on a display, a window manager and a home of its own.
set -eu
if [ -z "${DIMCHAIN_TEST_HOME:-}" ]; then
    DIMCHAIN_TEST_HOME=$(mktemp -d)
    export DIMCHAIN_TEST_HOME
    trap 'rm -rf "$DIMCHAIN_TEST_HOME"' EXIT
    xvfb-run --auto-servernum --server-args='-screen 0 1366x768x24 -nolisten tcp' "$0" "$@"
    exit
fi

export HOME="$DIMCHAIN_TEST_HOME" LC_ALL=C.UTF-8 GDK_BACKEND=x11 GSK_RENDERER=cairo GSETTINGS_BACKEND=memory \
    GTK_A11Y=test GIO_USE_VFS=local DBUS_SESSION_BUS_ADDRESS=disabled:
unset XDG_DATA_HOME XDG_STATE_HOME XDG_CONFIG_HOME XDG_CACHE_HOME

openbox --startup "touch $HOME/ready" >/dev/null 2>&1 &
manager=$!
trap 'kill $manager' EXIT
until [ -e "$HOME/ready" ]; do
    kill -0 $manager
    sleep 0.05
done
"$@"
