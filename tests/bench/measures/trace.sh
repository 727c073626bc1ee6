# Time and memory of `trace` on long captures.

cargo build --quiet --release --package regsmith-cli --target-dir "$root/target"
regsmith=$root/target/release/regsmith
work=$out/trace
mkdir -p "$work"

# capture TRANSFERS: sigrok's text of reads of a DS3231's clock, each with a new time, so that none is folded.
capture() {
    awk -v count="$1" 'function say(text) { print "i2c-1: " text }
    function byte(way, value, end) { say(sprintf("Data %s: %02d", way, value)); say(end) }
    BEGIN {
        for (at = 0; at < count; at++) {
            say("Start"); say("Address write: 68"); say("ACK"); byte("write", 0, "ACK")
            say("Start repeat"); say("Address read: 68"); say("ACK")
            byte("read", at % 60, "ACK"); byte("read", int(at / 60) % 60, "NACK"); say("Stop")
        }
    }'
}

declare -A wall memory
header Transfers Capture 'Wall time' 'CPU time' 'Peak memory'
for count in 100000 1000000; do
    capture $count >"$work/capture.txt"
    read -r "wall[$count]" cpu "memory[$count]" <<<"$(timed 0 "$regsmith" trace ds3231 "$work/capture.txt")"
    row "$(grouped $count)" "$(du -m "$work/capture.txt" | cut -f1) MiB" "${wall[$count]} s" "$cpu s" "${memory[$count]} MiB"
done
rm "$work/capture.txt"
row Ratio '' "$(ratio "${wall[1000000]}" "${wall[100000]}")" '' "$(ratio "${memory[1000000]}" "${memory[100000]}")"
