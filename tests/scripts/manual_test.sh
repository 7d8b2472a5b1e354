#!/usr/bin/env bash
# manual_test.sh SOURCE RIFFLE: runs every riffle command of the README, the manual and the help, and follows links.
source "$(dirname "$0")/common.sh"
readonly source=$1 pages=("$1/README.md" "$1"/docs/*.md)
export PATH=$(dirname "$2"):$PATH XDG_CONFIG_HOME=$work XDG_DATA_HOME=$work
unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM
cd "$work"

# The files that the examples speak of.
producer() {
    echo id,date,tags
    for ((row = 0; row < 300; ++row)); do
        printf '%d,2024-%02d-%02d,<t%d><u%d>\n' $row $((row / 28 + 1)) $((row % 28 + 1)) $((row % 17)) $((row * row % 23))
    done
}
producer | tee posts.csv rows.csv >data.csv
seq -f "%g,1,2" 300 >embeddings.csv
seq -f "2024-03-01 10:00:00 worker %g started cleanly" 300 >server.log
cp "$source/resources/scripts/template.py" mine.py
riffle export posts.csv -o news.riffle

commands() {
    {
        fenced sh "${pages[@]}"
        fenced '' "${pages[@]}" | sed 's/   .*//'
        grep -oh '`riffle [^`]*`' "${pages[@]}" | tr -d '`'
        for topic in window list inspect run render export sweep help; do riffle help $topic | sed -n 's/^  //p'; done
    } | sed -E 's/ +#.*//; s#(^|\| )\./run( |$)#\1riffle\2#' | grep -E '^([a-z. ]+\| )?riffle( |$)' |
        grep -vE 'FILE|FOLDER|NAME|COMMAND|\bX\.|\[|^riffle (build|python|test|bench|compare|lint|package|sanitize|pictures|bare|compilers)\b' | # forms, and ./run's own
        grep -vE '^riffle (run|render|export|sweep|inspect)( -| --json)?$' | sort -u                       # mentions
}

count=0
while read -r line; do
    case $line in
    *.gif | *.mp4)
        command -v ffmpeg >/dev/null || { echo "Skipped without ffmpeg: $line" && continue; }
        line+=' --frames 2'
        ;;
    'riffle sweep'*) line="${line/--at [0-9]* --vary/--vary} --at 30" ;;
    esac
    status=0
    eval "$line" >/dev/null 2>errors </dev/null || status=$?
    # A command for the window gets as far as it can without one: its options and its data are checked.
    ((status == 0)) || grep -q 'no display' errors || fail "Status $status from: $line" "$(cat errors)"
    count=$((count + 1))
done < <(commands)
((count > 40)) || fail "Only $count commands were found."

for page in "${pages[@]}"; do
    for link in $(grep -o '\]([^)#:]*[)#]' "$page" | sed 's/^..//; s/.$//'); do
        [[ -e $(dirname "$page")/$link ]] || fail "$page links to $link, which is not there."
    done
done
echo "$count commands ran."
