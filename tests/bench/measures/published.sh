# Flash for a sensor's main job, beside its published driver.

source "$root/tests/firmware/cortex-m0.sh"

declare -A crates=(
    [bme280]='`bme280` 0.5' [ina226]='`ina226` 0.3' [ds3231]='`ds323x` 0.7' [sht31]='`sht31` 0.3'
    [aht20]='`aht20-driver` 2.0' [scd41]='`scd4x` 0.5' [at24c256]='`eeprom24x` 0.7'
)
declare -A bytes
for level in s z; do
    cross "$bench/published" --config "profile.release.opt-level='$level'"
    emulate "$(image agreement)" || fail "the drivers' results differ"
    for part in "${!crates[@]}"; do
        for side in ours theirs; do
            bytes[$level $part $side]=$(flash_over no_job "${part}_$side")
        done
    done
done

header Part 'Published crate' 'Bytes at `"s"`, regsmith' Published Ratio 'Ratio at `"z"`'
for part in bme280 ina226 ds3231 sht31 aht20 scd41 at24c256; do
    row "${part^^}" "${crates[$part]}" "$(grouped "${bytes[s $part ours]}")" "$(grouped "${bytes[s $part theirs]}")" \
        "$(ratio "${bytes[s $part ours]}" "${bytes[s $part theirs]}")" \
        "$(ratio "${bytes[z $part ours]}" "${bytes[z $part theirs]}")"
done
