#!/usr/bin/env bash
# without_qt_test.sh PLAIN FULL: the riffle that is linked without Qt answers as the full one does, and says what it lacks.
source "$(dirname "$0")/common.sh"
readonly plain=$1 full=$2
cd "$work"
[[ $(ldd "$plain" 2>&1) != *Qt* ]] || fail "It is linked against Qt."

timeless() { "$@" | grep -vE '"(load_)?seconds"'; }
for call in 'list --json' 'inspect demo:birds --json' 'run demo:birds --at 200 --json'; do
    [[ $(timeless "$plain" $call) == "$(timeless "$full" $call)" ]] || fail "The two differ in: $call"
done
expect "$("$plain" sweep demo:topics --at 200 --vary k=2,3 --csv)" '^3,1,pdcit'
"$plain" export demo:birds --at 200 -o saved.riffle
"$plain" export saved.riffle -o plain.csv
"$full" export demo:birds --at 200 -o full.csv
cmp plain.csv full.csv
expect "$("$plain" render demo:birds -o a.png 2>&1 || echo "status $?")" 'without Qt'
expect "$("$plain" 2>&1 || echo "status $?")" 'status 2'
