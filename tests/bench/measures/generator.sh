# Time and memory from a description to formatted Rust, and to diagnostics.

cargo build --quiet --release --package regsmith-cli --target-dir "$root/target"
regsmith=$root/target/release/regsmith
peer=$(ddc)
work=$out/generator
mkdir -p "$work"

# yaml REGISTERS NUMBER_BITS: bits `7-3` make the number overlap its neighbour.
yaml() {
    printf 'format: 1\ndevice: Big\nsummary: A made-up chip\naddress_bits: 16\n'
    printf 'bus:\n  i2c: { address: 0x10 }\nregisters:\n'
    seq 0 $(($1 - 1)) | sed "s/.*/\
  REG&:\n\
    address: &\n\
    fields:\n\
      ENABLE: { bits: 0 }\n\
      READY: { bits: 1 }\n\
      MODE&: { bits: 3-2, values: [Off, Slow, Fast, Auto] }\n\
      LEVEL: { bits: $2 }/"
}

ddsl() {
    printf 'device Big {\n    default-byte-order: LE,\n    register-address-type: u16,\n    default-access: RW,\n'
    seq 0 $(($1 - 1)) | sed "s/.*/\
    register Reg& {\n\
        address: &,\n\
        fields: fieldset Reg&Fields {\n\
            size-bytes: 1,\n\
            field enable 0 -> bool,\n\
            field ready 1 -> bool,\n\
            field mode 3:2 -> uint as enum Mode& { Off: _, Slow: _, Fast: _, Auto: _ },\n\
            field level 7:4 -> uint,\n\
        }\n\
    },/"
    echo '}'
}

# Formulas near every limit at once: 256 measurements in one sample, each of 60 nested terms over 64-bit fields.
formulas() {
    printf 'format: 1\ndevice: Deep\nbyte_order: big\naddress_bits: 16\nboard: { r: { unit: Ω } }\nregisters:\n'
    for at in {0..59}; do
        echo "  R$at: { address: $((at * 8)), width: 64, access: r, fields: { A: { bits: 63-0 } } }"
    done
    printf 'terms:\n  t0: R0.A\n'
    for at in {1..59}; do
        last=t$((at - 1))
        echo "  t$at: if($last > $at, sqrt($last), round($last / 7)) * $last + R$at.A / ($last + r / (1 Ω))"
    done
    echo 'measurements:' && seq 256 | sed 's/.*/  m&: (t59 + &) * 1 V/'
    echo "samples: { all: [$(seq -f 'm%g' -s ', ' 256)] }"
}

# best RUNS STATUS COMMAND...: what `timed` gives for the quickest run.
best() {
    for _ in $(seq "$1"); do
        rm -rf "$work/out"
        mkdir "$work/out"
        timed "${@:2}"
    done | sort -n | sed -n 1p
}

declare -A wall cpu memory
# measure GENERATOR REGISTERS RUNS STATUS COMMAND...
measure() {
    local figures key="$1 $2"
    figures=$(best "${@:3}")
    read -r "wall[$key]" "cpu[$key]" "memory[$key]" <<<"$figures"
    row "${titles[$1]}" "$(grouped "$2")" "${wall[$key]} s" "${cpu[$key]} s" "${memory[$key]} MiB"
}

# compare TITLE A B
compare() {
    row "$1" "$(ratio "${wall[$2]}" "${wall[$3]}")" "$(ratio "${cpu[$2]}" "${cpu[$3]}")" \
        "$(ratio "${memory[$2]}" "${memory[$3]}")"
}

declare -A titles=([good]=regsmith [faulty]='regsmith, a fault in every register' [peer]='`ddc`')
titles[deep]='`regsmith check`, formulas at their limits'
header Generator Registers 'Wall time' 'CPU time' 'Peak memory'
for count in 30 1000 10000; do
    yaml $count 7-4 >"$work/good$count.yaml"
    yaml $count 7-3 >"$work/faulty$count.yaml"
    ddsl $count >"$work/good$count.ddsl"
    measure good $count 5 0 "$regsmith" generate "$work/good$count.yaml" --out "$work/out"
    measure faulty $count 5 1 "$regsmith" generate "$work/faulty$count.yaml" --out "$work/out"
    if ((count < 10000)) || $large_peer; then
        measure peer $count $((count < 10000 ? 5 : 1)) 0 "$peer" build --source "$work/good$count.ddsl" \
            --output "$work/out/big.rs" rust
    fi
done
formulas >"$work/deep.yaml"
measure deep 60 5 0 "$regsmith" check "$work/deep.yaml"

echo
header Ratio 'Wall time' 'CPU time' 'Peak memory'
compare '`ddc` to regsmith, 1,000 registers' 'peer 1000' 'good 1000'
compare '10,000 registers to 1,000' 'good 10000' 'good 1000'
compare '10,000 faults to 1,000' 'faulty 10000' 'faulty 1000'
