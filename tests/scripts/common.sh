# Sourced by the script tests: a scratch folder in $work, and ways to fail.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    printf '%s\n' "$@"
    exit 1
}
# expect TEXT PATTERN
expect() { grep -q -- "$2" <<<"$1" || fail "Expected \"$2\" in:" "$1"; }
# fenced LANGUAGE FILE...: the lines of the Markdown's code blocks in that language.
fenced() { awk -v opening='```'"$1" '/^```/ { inside = !open && $0 == opening; open = !open; next } inside' "${@:2}"; }
