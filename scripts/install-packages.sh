#!/usr/bin/env bash
# Installs those of the named Debian packages that are missing, and says which.
set -euo pipefail

if ! command -v dpkg-query > /dev/null; then
    echo "There is no apt here. Make sure that you have the equivalents of: $*" >&2
    exit 0
fi

missing=()
while read -r package; do
    if [[ "$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2> /dev/null)" != installed* ]]; then
        missing+=("$package")
    fi
done < <(printf '%s\n' "$@" | sort -u)
if ((${#missing[@]} == 0)); then
    exit 0
fi

as_root=()
if ((EUID != 0)); then
    if ! command -v sudo > /dev/null; then
        echo "Packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
        exit 1
    fi
    as_root=(sudo)
fi

echo "Installing with apt: ${missing[*]}"
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}"
