#!/usr/bin/env bash
# Runs flake8 and shellcheck on every Python and shell file but those in older-scripts.txt.
set -euo pipefail
cd "$(dirname "$0")/.."

# Everything but Git's own files and what .gitignore names, which a copy of the source may have without Git.
source_files() {
    find . \( -name .git -o -name __pycache__ -o -path ./.flatpak-builder -o -path ./build \
        -o -path './build-*' ! -path ./build-aux ! -path './build-aux/*' \) -prune -o -type f -printf '%P\n' | sort
}

language_of() {
    local first=
    case ${1##*/} in
    *.py) echo python ;;
    *.sh | *.bash) echo shell ;;
    ?*.*) ;;
    *)
        read -r first <"$1" || true
        if [[ $first =~ ^#!.*[/\ ]python[0-9.]*(\ |$) ]]; then
            echo python
        elif [[ $first =~ ^#!.*[/\ ](ba|da|k)?sh(\ |$) ]]; then
            echo shell
        fi
        ;;
    esac
}

python_files=() shell_files=() status=0
while IFS= read -r file; do
    case $(language_of "$file") in
    python) python_files+=("./$file") ;;
    shell) shell_files+=("./$file") ;;
    esac
done < <(source_files | grep -vxFf build-aux/older-scripts.txt)

((${#python_files[@]} == 0)) || flake8 "${python_files[@]}" || status=1
((${#shell_files[@]} == 0)) || shellcheck "${shell_files[@]}" || status=1
exit "$status"
