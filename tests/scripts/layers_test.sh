#!/usr/bin/env bash
# layers_test.sh SOURCE: every include names its layer and points down the layers, no folders include each other in a
# circle, and the engine and the command line's parser include nothing of Qt.
source "$(dirname "$0")/common.sh"

# From the top down. Those joined by a comma stand side by side, and may not use each other.
readonly layers='app app/cli,app/python app/library app/window,app/web app/lessons,app/sandbox,app/scripts,app/sweeps,app/export
    app/shell app/document app/commands app/arguments widgets core/io core/browse core/replay core/experiment core/questions core/estimators
    core/algorithms core/objectives core/stream core/data core/base'

# Prints what is wrong under the current folder.
faults() {
    grep -rE --include='*.h' --include='*.cpp' '^#include ("|<Q)' app core widgets |
        awk -F'[:"<]' -v layers="${layers//$'\n'/ }" -v edges="$work/edges" '
        function layerOf(path,    part) {
            split(path, part, "/")
            return (part[1] "/" part[2]) in depth ? part[1] "/" part[2] : part[1] == "widgets" || path !~ /\/.*\// ? part[1] : ""
        }
        function folderOf(path) { sub(/\/[^\/]*$/, "", path); return path }
        BEGIN { for (i = split(layers, rows, " "); i; --i) for (j = split(rows[i], row, ","); j; --j) depth[row[j]] = i }
        /<Q/ { if ($1 ~ /^(core|app\/(arguments|commands|cli|library|python))\// && $1 !~ /with_qt/) print $1 " includes Qt"; next }
        $3 == "riffle/summariser.h" { next }
        { from = layerOf($1); to = layerOf($3) }
        !(from in depth && to in depth) { print $1 " or " $3 " is in no known layer"; next }
        from != to && depth[from] >= depth[to] { print $1 " includes " $3 ", against the layers" }
        { print folderOf($1), folderOf($3) >edges }'
    tsort "$work/edges" 2>&1 >/dev/null | sed 's/^tsort: /circle: /' || true
}

# planted FILE INCLUDE...: the faults of a tree that holds only those includes.
planted() (
    rm -rf "$work/tree" && mkdir -p "$work"/tree/{app,core,widgets} && cd "$work/tree"
    set -- "$@" core/data/z.h '"core/base/z.h"'
    while (($#)); do mkdir -p "$(dirname "$1")" && echo "#include $2" >"$1" && shift 2; done
    faults
)
[[ -z $(planted app/window/a.h '"core/io/b.h"') ]] || fail "An include that points down is taken for a fault."
expect "$(planted core/stream/a.h '"core/replay/b.h"')" 'against the layers'
expect "$(planted app/sandbox/a.h '"app/lessons/b.h"')" 'against the layers'
expect "$(planted core/stream/a.h '"b.h"')" 'no known layer'
expect "$(planted core/io/a.h '<QString>')" 'includes Qt'
expect "$(planted widgets/a/a.h '"widgets/b/b.h"' widgets/b/b.h '"widgets/a/a.h"')" 'circle: widgets/a'

cd "$1"
found=$(faults)
[[ -z $found ]] || fail "$found"
