#!/usr/bin/env bash
# install_test.sh SOURCE BUILD: installs the build, and uses the program, the library and the package from there.
source "$(dirname "$0")/common.sh"
readonly source=$1 build=$2 prefix=$work/prefix
unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM
cd "$work"

cmake --install "$build" --prefix "$prefix" >/dev/null
printf 'x,y\n0,0\n9,9\n0,0.1\n' >points.csv
expect "$("$prefix/bin/riffle" run points.csv -k 2 --algo greedy --json | tr -d ' \n')" '"rows":\[1,2\]'
"$prefix/bin/riffle" render demo:birds --at 50 -o birds.png
[[ -s birds.png ]] || fail "The demo was not drawn."
expect "$(DISPLAY=$work/none "$prefix/bin/riffle" 2>&1 || echo "status $?")" 'status 2'
expect "$(cat "$prefix/share/man/man1/riffle.1")" 'half\\-life'
[[ $(cd "$prefix/include" && find . -type f) == ./riffle/summariser.h ]] || fail "Other headers are installed."

source "$prefix/share/bash-completion/completions/riffle"
completed() {
    COMP_LINE=$1 COMP_POINT=${#1} COMP_WORDBREAKS=' :'
    _riffle riffle "${1##*[ :]}" || fail "Completing \"$1\" fails."
    [[ ${COMPREPLY[*]} == "$2" ]] || fail "\"$1\" completes to \"${COMPREPLY[*]}\", not \"$2\"."
}
completed 'riffle ins' inspect
completed 'riffle run poi' points.csv
completed 'riffle run demo:bir' birds
completed 'riffle run x --algo three' three-sieves
completed 'riffle run x --theme d' dark
completed 'riffle sweep x --var' --vary
completed 'riffle run x --var' ''

mkdir example
fenced cmake "$source/docs/library.md" >example/CMakeLists.txt
fenced cpp "$source/docs/library.md" >example/example.cpp
cmake -S example -B example/build -G Ninja -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_FLAGS='-Wall -Wextra -Werror' >/dev/null
cmake --build example/build
[[ -e $(echo "$prefix"/lib*/libriffle_core.so.0.1) ]] || fail "Programs linked against 0.1 would not find the library."
picked=$(printf '%s\n' a 'a b c' 'd e' d 'f g' b | example/build/example | cut -d'(' -f1 | sort | tr -d '\n')
[[ $picked == 'a b c d e f g ' ]] || fail "The example picked: $picked"

cmake -S "$source" -B core -G Ninja -DRIFFLE_APP=OFF -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON >/dev/null 2>&1 ||
    fail "The core does not configure without Qt."
expect "$(ninja -C core -t targets all)" libriffle_core

if ! command -v dpkg-shlibdeps >/dev/null; then
    echo "This is not Debian, so the package is not tried."
    exit
fi
[[ $(ldd example/build/example) != *Qt* ]] || fail "The library needs Qt."
cpack --config "$build/CPackConfig.cmake" -B package -D CPACK_DEBIAN_COMPRESSION_TYPE=zstd >/dev/null
for needed in libqt6charts6 libicu qt6-qpa-plugins libqt6svg6; do expect "$(dpkg-deb -f package/riffle_*.deb Depends)" $needed; done
for file in bin/riffle applications/riffle.desktop mime/packages/riffle.xml apps/riffle.svg man1/riffle.1 riffle-config.cmake; do
    expect "$(dpkg-deb -c package/riffle_*.deb)" " ./usr/.*$file"
done
