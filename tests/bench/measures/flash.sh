# Flash for the workload, at both size levels.

source "$bench/measures/images.sh"

declare -A bytes
for level in s z; do
    cross "$bench/flash" --features peer --config "profile.release.opt-level='$level'"
    for cost in "${!costs[@]}"; do
        [[ -z $(cost_of "$(image empty)" "$cost") ]] || fail "the baseline hides the cost of $cost"
    done
    for name in "${variants[@]}"; do
        transfers "$name" >/dev/null
        bytes[$level $name]=$(flash "$name")
    done
    for name in config_coupled maintain_async; do
        bytes[$level $name]=$(flash "$name")
    done
done

printf 'Built by %s.\n\n' "$($cross_rustc --version | cut -d' ' -f1-2)"
header Driver 'Bytes at `"s"`' 'Against tuned' 'Bytes at `"z"`' 'Against tuned'
for name in "${variants[@]}"; do
    tuned=${baselines[$name]-$name}
    cells=()
    for level in s z; do
        cells+=("$(grouped "${bytes[$level $name]}")" "$(ratio "${bytes[$level $name]}" "${bytes[$level $tuned]}")")
    done
    row "${titles[$name]}" "${cells[@]}"
done
row 'regsmith, a `Config` on the BQ21061' "$(grouped "${bytes[s config_coupled]}")" '' \
    "$(grouped "${bytes[z config_coupled]}")" ''
row 'regsmith, async `maintain` on the BQ25798' "$(grouped "${bytes[s maintain_async]}")" '' \
    "$(grouped "${bytes[z maintain_async]}")" ''
