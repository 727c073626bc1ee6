# What the scripts share that hold traces of real chips against what is known of them. It needs `folder`.

cd "$(dirname "${BASH_SOURCE[0]}")/../.."
cargo build --quiet --package regsmith-cli
regsmith() { "${CARGO_TARGET_DIR:-target}/debug/regsmith" "$@"; }
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

fail() {
    echo "error: $*" >&2
    exit 1
}

# check FILE 'PART AND OPTIONS' TEXT...: the trace has each text, in this order, and no warning. It has no problem,
# unless the variable `problems` says how many.
check() {
    local file=$1 rest text
    read -ra arguments <<<"$2"
    rest=$(regsmith trace "${arguments[@]}" "$folder/$file" 2>"$work/messages") || fail "$file: $(<"$work/messages")"
    [[ ! -s $work/messages ]] || fail "$file: $(<"$work/messages")"
    for text in "${@:3}" " ${problems:-0 problems}"; do
        [[ $rest == *"$text"* ]] || fail "the trace of $file lacks: $text"
        rest=${rest#*"$text"}
    done
    echo "$file: ok" | tee -a "$work/checked"
}

# Fails unless `check` has had every capture in the folder.
all_are_checked() {
    local file
    for file in "$folder"/*.txt "$folder"/*.json; do
        [[ -e $file ]] || continue
        grep -qxF "${file##*/}: ok" "$work/checked" || fail "nothing is known of ${file##*/}"
    done
}
