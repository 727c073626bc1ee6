# The checks of the scripts here. Each takes its name first. A command's output is kept in /tmp/out.

: >/tmp/results

passed() {
    echo ok >>/tmp/results
    echo "ok      $1"
}

# failed NAME [FILE TO SHOW]
failed() {
    echo failed >>/tmp/results
    echo "FAILED  $1"
    sed 's/^/        /' "${2:-/tmp/out}"
}

# same NAME EXPECTED FOUND. It fails if nothing is expected, as when a witness has failed.
same() {
    if [ -n "$2" ] && [ "$2" = "$3" ]; then passed "$1"; else failed "$1: expected '$2', found '$3'"; fi
}

# exits NAME STATUS COMMAND...
exits() {
    local name=$1 status=$2
    shift 2
    timeout 120 "$@" >/tmp/out 2>&1 </dev/null
    same "$name" "status $status" "status $?"
}

# says NAME TEXT...: the last command has printed each of these, whatever spaces align them.
says() {
    local name=$1 text
    shift
    for text in "$@"; do
        tr -s ' ' </tmp/out | grep -qF -- "$text" || { failed "$name: no '$text'"; return 0; }
    done
    passed "$name"
}

# soon NAME COMMAND...: the command succeeds within a minute.
soon() {
    local name=$1 tries
    shift
    for tries in $(seq 300); do
        "$@" && { passed "$name"; return 0; }
        sleep 0.2
    done
    failed "$name: not after $tries tries"
}

# start COMMAND...: runs it in the background, until `interrupt`.
start() {
    "$@" >/tmp/out 2>&1 </dev/null &
    started=$!
}

has_ended() {
    ! grep -qs '^State:.[^Z]' "/proc/$started/status"
}

# interrupt NAME STATUS: sends SIGINT, as Ctrl-C does.
interrupt() {
    kill -INT $started
    soon "$1 ends at SIGINT" has_ended
    has_ended || kill -KILL $started
    wait $started
    same "$1 has its exit status" "status $2" "status $?"
}

# listen EVENTS...: starts the kernel's trace anew, with only those groups of events.
listen() {
    local group tracing=/sys/kernel/tracing
    echo 0 >$tracing/events/enable
    echo >$tracing/trace
    rm -f /tmp/record
    for group in "$@"; do
        echo 1 >"$tracing/events/$group/enable"
    done
}

# heard: ends that, and leaves the trace in /tmp/kernel.
heard() {
    echo 0 >/sys/kernel/tracing/events/enable
    cat /sys/kernel/tracing/trace >/tmp/kernel
}

# kernel_has NAME PATTERN, and the opposite: about the events that were heard last.
kernel_has() {
    if grep -q "$2" /tmp/kernel; then passed "$1"; else failed "$1: no '$2'" /tmp/kernel; fi
}

kernel_lacks() {
    if grep -q "$2" /tmp/kernel; then failed "$1: it has '$2'" /tmp/kernel; else passed "$1"; fi
}

# transfers PART CAPTURE [OPTION...]: all that `trace` tells of each transfer, but for where it stands.
transfers() {
    regsmith trace "$@" --json 2>&1 | sed -E 's/"time": ?[^,]*, ?"line": ?[0-9]+,//'
}

# traces_alike NAME PART [OPTION...]: /tmp/record has the transfers of /tmp/kernel, and none has a problem.
traces_alike() {
    local name=$1 part=$2
    shift 2
    transfers "$part" /tmp/kernel "$@" >/tmp/of-kernel
    transfers "$part" /tmp/record "$@" >/tmp/of-record
    exits "$name: the record has transfers" 0 grep '"kind"' /tmp/of-record
    exits "$name: the record has the kernel's transfers" 0 diff /tmp/of-kernel /tmp/of-record
    exits "$name: trace reads the kernel's events" 0 regsmith trace "$part" /tmp/kernel "$@"
    says "$name: with no problem" ", 0 problems"
}
