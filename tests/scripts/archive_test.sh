#!/usr/bin/env bash
# archive_test.sh SOURCE RIFFLE: the archive runs from any folder, on its own libraries, and has their licences.
source "$(dirname "$0")/common.sh"
if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so the archive is not tried."
    exit 77
fi
unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM
export XDG_CACHE_HOME=$work
mkdir "$work/any folder"
tar -xf "$("$1/resources/package/make_archive" "$2" "$work")" -C "$work/any folder"
cd "$work/any folder"/riffle-*

ln -s "$PWD/riffle" "$work/link"
[[ $("$work/link" --version) == "$("$2" --version)" ]] || fail "A link to the launcher does not start the program."
LD_DEBUG=libs LD_DEBUG_OUTPUT=$work/loaded ./riffle render demo:birds --at 50 -o birds.png
[[ -s birds.png ]] || fail "The demo was not drawn."
expect "$(cat "$work"/loaded.*)" 'calling init: .*any folder.*libqoffscreen'
foreign=$({ sed -n 's/.*calling init: //p' "$work"/loaded.* && ldd plugins/*/*.so | grep ' => '; } |
    grep -vE 'any folder|/(ld-linux[^/]*|lib(c|m|dl|rt|pthread|resolv))\.so' || true)
[[ -z $foreign ]] || fail "These come from outside the archive:" "$foreign"

expect "$(cat licences/libqt6charts6)" GPL-3
expect "$(cat licences/SOURCES.txt)" '^libqt6charts6: qt6-charts 6'
expect "$(cat licences/common-licenses/GPL-3)" 'GNU GENERAL PUBLIC LICENSE'
expect "$(tar -tf riffle-source.tar.gz)" '^riffle/app/main.cpp$'
