#!/usr/bin/env bash
# one_definition_test.sh SOURCE: no two files define a type or an inline function of the same qualified name.
# The linker would silently keep one of the two, which breaks the other's users in some builds only.
source "$(dirname "$0")/common.sh"

# clashes FOLDER...: relies on clang-format, which starts namespaces and their members in the first column.
clashes() {
    find "$@" \( -name '*.h' -o -name '*.cpp' \) -print0 | xargs -0 awk '
        function define(name,    i) {
            for (i = depth; i > 0; --i) {
                if (scope[i] == "{") return # an unnamed namespace
                name = scope[i] "::" name
            }
            if (name in place && place[name] != FILENAME) print name " is defined in " place[name] " and in " FILENAME
            place[name] = FILENAME
        }
        FNR == 1 { depth = 0 }
        /^namespace .*\{$/ { scope[++depth] = $2 }
        /^\} \/\/ namespace/ { --depth }
        /^(class|struct|union|enum) / && !/^[^{]*;$/ {
            name = $2 == "class" || $2 ~ /^[A-Z_]+_PUBLIC$/ ? $3 : $2
            if (name !~ /::/) define(name) # a member is declared in its class, and may have a side per platform
        }
        /^(inline|constexpr) .*\(.*\{/ { sub(/ *\{.*/, ""); define($0) }'
}

printf 'namespace riffle {\nstruct Twin {\n};\n} // namespace riffle\n' >"$work/one.h"
printf 'namespace riffle {\nnamespace {\nclass Twin {\n};\n} // namespace\n} // namespace riffle\n' >"$work/own.cpp"
[[ -z $(clashes "$work") ]] || fail "A type in an unnamed namespace is taken for a clash."
printf 'namespace riffle {\nclass Twin final : public Base {\n};\n} // namespace riffle\n' >"$work/two.cpp"
expect "$(clashes "$work")" '^riffle::Twin is defined in'

cd "$1"
found=$(clashes app core widgets tests)
[[ -z $found ]] || fail "$found"
