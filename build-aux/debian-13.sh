#!/usr/bin/env bash
# debian-13.sh COMMAND...: runs it on this checkout in a Debian 13 root, which is made on first use and then kept.
# The checkout is read-only there, and its build folder is one that the root keeps for it.
set -euo pipefail
script=$(realpath "$0")
checkout=$(dirname "$(dirname "$script")")
root=$(realpath -m "${DIMCHAIN_DEBIAN_13:-${XDG_CACHE_HOME:-$HOME/.cache}/dimchain/debian-13}")
finished=$root/.dimchain-root

fail() {
    echo "$*" >&2
    exit 2
}

mirror() {
    # shellcheck disable=SC2016 # the field is apt's to expand
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

make_root() {
    [[ -z $(ls -A "$root" 2>/dev/null) ]] || fail "$root is neither empty nor a finished root; remove it, or name another folder."
    [[ -n $(mirror) ]] || apt-get update -qq
    [[ -n $(mirror) ]] || fail "This machine's apt settings name no Debian mirror."
    mkdir -p "$root"
    mmdebstrap --mode=root --variant=apt --format=directory trixie "$root" "$(mirror)" >&2
    touch "$finished"
}

# enter COMMAND...
enter() {
    local builds
    builds=$root/var/cache/dimchain/$(sha256sum <<<"$checkout" | cut -c 1-16)
    mkdir -p "$builds" "$root/checkout"
    cp --remove-destination /etc/resolv.conf /etc/hosts "$root/etc"
    mount --bind "$root" "$root"
    mount --rbind /dev "$root/dev"
    mount -t proc proc "$root/proc"
    mount --bind -o ro "$checkout" "$root/checkout"
    mount --bind "$builds" "$root/checkout/build"
    local name settings=(HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 "TERM=${TERM:-dumb}")
    for name in "${!DIMCHAIN_@}"; do
        settings+=("$name=${!name}")
    done
    chroot "$root" env --ignore-environment --chdir=/checkout "${settings[@]}" "$@"
}

# The first process of a namespace is this script, run again by the lines below.
if [[ ${1:-} == --in-namespace ]]; then
    [[ -e $finished ]] || make_root
    enter "${@:2}"
    exit
fi

(($#)) || fail "Usage: $0 COMMAND..."
mkdir -p "$checkout/build"
as_root=()
((EUID == 0)) || as_root=(sudo "--preserve-env=$(IFS=, && echo "${!DIMCHAIN_*}")")
# Mounts and processes end with the namespaces, however the command ends.
exec "${as_root[@]}" env DIMCHAIN_DEBIAN_13="$root" \
    unshare --mount --propagation private --pid --mount-proc --kill-child "$script" --in-namespace "$@"
