# A clean debug build of an empty crate with one dependency. Downloads are not timed.

declare -A wall cpu
# measure NAME TITLE DEPENDENCY
measure() {
    local crate=$out/build/$1 figures
    rm -rf "$crate"
    mkdir -p "$crate/src"
    echo '#![no_std]' >"$crate/src/lib.rs"
    printf '[package]\nname = "user"\nedition = "2024"\n\n[workspace]\n\n[dependencies]\n%s\n' "$3" >"$crate/Cargo.toml"
    cargo fetch --quiet --manifest-path "$crate/Cargo.toml"
    # Cargo builds a git or registry dependency without incremental data, and a path dependency with it.
    figures=$(timed 0 env CARGO_INCREMENTAL=0 RUSTC_WRAPPER= cargo build --offline --color never \
        --manifest-path "$crate/Cargo.toml" --target-dir "$crate/target")
    read -r "wall[$1]" "cpu[$1]" _ <<<"$figures"
    row "$2" "$(printf '%.1f s' "${wall[$1]}")" "$(printf '%.1f s' "${cpu[$1]}")" "$(grep -c Compiling "$scratch/log")"
}

header Dependency 'Wall time' 'CPU time' 'Crates built'
measure regsmith '`regsmith-devices`, with no feature on' "regsmith-devices.path = '$root/generated'"
measure peer '`device-driver` with its macro, and no driver' \
    "device-driver = { version = '=$peer_version', features = ['macros'] }"
row Ratio "$(ratio "${wall[regsmith]}" "${wall[peer]}")" "$(ratio "${cpu[regsmith]}" "${cpu[peer]}")" ''
