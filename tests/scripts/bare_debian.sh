#!/usr/bin/env bash
# bare_debian.sh SOURCE RELEASE [ARCHIVE]: makes a root that holds nothing but Debian's RELEASE, such as trixie.
# It clones the project's last commit there, and runs the README's two commands: the window must play the demo on a
# virtual display, and the tests must pass. Given an archive from `./run package`, it tries that instead, as nobody.
# The root stays in build/bare/, with a screenshot beside it.
source "$(dirname "$0")/common.sh"
readonly source=$1 release=$2 archive=${3:-}
readonly root=$source/build/bare/$release${archive:+-archive}

make_root() {
    local mirror
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)
    [[ -n $mirror ]] || fail "This system has no Debian package source."
    rm -rf --one-file-system "$root"
    mkdir -p "$(dirname "$root")"
    mmdebstrap --variant=apt "$release" "$root" "deb $mirror $release main"
    cp /etc/hosts "$root/etc/"
    mkdir -p "$root/tmp/.X11-unix"
}

# inside USER COMMAND: its mounts are its own, and its processes end with it.
inside() {
    unshare --mount --pid --fork --kill-child bash -c '
        mount --rbind /dev "$0/dev" && mount -t proc proc "$0/proc" &&
            mount --bind /tmp/.X11-unix "$0/tmp/.X11-unix" &&
            exec chroot --userspec="$1" "$0" env -i HOME=/tmp PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 bash -c "$2"' \
        "$root" "$@"
}

# plays USER COMMAND: the command opens Riffle's window, whose picture keeps changing.
plays() {
    Xvfb -displayfd 3 -screen 0 1366x768x24 -nolisten tcp -ac 3>"$work/display" 2>/dev/null &
    local server=$! program
    until [[ -s $work/display ]]; do kill -0 $server && sleep 0.2 || fail "Xvfb did not start."; done
    local -x DISPLAY=:$(<"$work/display")
    inside "$1" "export DISPLAY=$DISPLAY; $2" &
    program=$!
    until xdotool search --onlyvisible --name '. Riffle$' >/dev/null 2>&1; do
        kill -0 $program 2>/dev/null || { kill $server && fail "No window opened for: $2"; }
        sleep 1
    done
    sleep 3 && import -window root "$work/before.png"
    sleep 2 && import -window root "$root.png"
    kill $server # the window goes with its display
    wait $program || true
    ! compare -metric AE "$work/before.png" "$root.png" null: 2>/dev/null || fail "The window stands still; see $root.png"
}

make_root
if [[ -z $archive ]]; then
    git clone --quiet --no-hardlinks "$source" "$root/riffle"
    plays root 'cd /riffle && ./run'
    inside root 'cd /riffle && ./run test'
else
    mkdir "$root/tmp/any folder"
    tar -xf "$archive" -C "$root/tmp/any folder"
    printf 'x,y\n0,0\n9,9\n0,0.1\n' >"$root/tmp/points.csv"
    readonly launcher='/tmp/any\ folder/riffle-*/riffle'
    expect "$(inside nobody "$launcher run /tmp/points.csv -k 2 --algo greedy --json" | tr -d ' \n')" '"rows":\[1,2\]'
    plays nobody "$launcher"
fi
echo "All is well on $release. The window is in $root.png"
