#!/usr/bin/env bash
# Runs a copy of ./run against stand-ins for apt, sudo and CMake, and checks what it asks of them.
source "$(dirname "$0")/common.sh"
mkdir -p "$work/bin" "$work/project/build"
cp "$1" "$work/project/run"
for tool in bash dirname grep getconf env uname; do ln -s "$(command -v $tool)" "$work/bin/"; done

stand_in() {
    printf '#!/bin/sh\n%s\n' "$2" >"$1"
    chmod +x "$1"
}
run() { env -i PATH="$work/bin" "$work/project/run" "$@" 2>&1; }

stand_in "$work/bin/cmake" 'echo "cmake $*"'
stand_in "$work/project/build/riffle" 'echo "riffle $*"'
expect "$(run build)" 'not Debian.*libeigen3-dev'

stand_in "$work/bin/dpkg-query" 'case $* in *libcsv-dev) exit 1 ;; *) echo installed ;; esac'
stand_in "$work/bin/apt-get" 'echo "apt-get $*"'
stand_in "$work/bin/id" 'echo 1000'
expect "$(run build || true)" 'no sudo.*apt-get install libcsv-dev$'
stand_in "$work/bin/sudo" 'echo "sudo $*"'
expect "$(run build)" '^sudo .*apt-get install .*recommends libcsv-dev$'
stand_in "$work/bin/id" 'echo 0'
expect "$(run build)" '^apt-get install .*recommends libcsv-dev$'

stand_in "$work/bin/ctest" 'echo "ctest $*"'
expect "$(run test)" '^cmake .*-DRIFFLE_WERROR=OFF'
expect "$(env -i PATH="$work/bin" RIFFLE_WERROR=ON "$work/project/run" test 2>&1)" '^cmake .*-DRIFFLE_WERROR=ON'

if [[ $(uname) == Linux ]]; then
    expect "$(run)" 'no display'
    expect "$(run)" '^riffle run demo:hurricanes$'
fi
expect "$(run list --json)" '^riffle list --json$'
