# The size of each built-in part's generated driver.

cargo run --quiet --release --package regsmith-cli -- generate devices devices/*/ --out "$scratch/drivers" >/dev/null
header Driver Lines 'Lines of docs' 'Longest line'
for file in "$scratch"/drivers/*.rs; do
    row "\`${file##*/}\`" "$(grouped "$(wc -l <"$file")")" "$(grouped "$(grep -c '^ *///' "$file")")" \
        "$(LC_ALL=C.UTF-8 wc -L <"$file")"
done
