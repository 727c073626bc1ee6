# Prints Markdown tables, and times commands for them.

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

row() {
    printf '| %s ' "$@"
    echo '|'
}

header() {
    row "$@"
    printf '|---%.0s' "$@"
    echo '|'
}

# grouped N: with commas between the thousands.
grouped() {
    sed -E ':again; s/([0-9])([0-9]{3})\b/\1,\2/; t again' <<<"$1"
}

# ratio A B
ratio() {
    awk -v a="$1" -v b="$2" 'BEGIN { printf (a < 10 * b ? "%.2f ×" : "%.1f ×"), a / b }'
}

# timed STATUS COMMAND...: wall and CPU seconds and peak MiB of a command, which must exit with STATUS.
timed() {
    local TIMEFORMAT='%3R %3U %3S' status=0
    {
        time /usr/bin/time --quiet --format %M --output "$scratch/memory" "${@:2}" &>"$scratch/log" || status=$?
    } 2>"$scratch/time"
    ((status == $1)) || { tail -n 30 "$scratch/log" && echo "error: ${*:2} exited with $status" && exit 1; } >&2
    awk -v kib="$(<"$scratch/memory")" '{ printf "%.3f %.3f %.1f\n", $1, $2 + $3, kib / 1024 }' "$scratch/time"
}
