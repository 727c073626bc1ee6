# Builds for a Cortex-M0, runs the images and reads their symbols. The scripts that source it set `root`.

triple=thumbv6m-none-eabi
cross_dir=$root/target/cortex-m0

# Symbols of what small firmware must not link, as `cost_of` names them.
declare -A costs=(
    [panics]='panic|rust_begin_unwind|_fail(ed)?\b'
    [formatting]='core::fmt'
    [soft-float]='__aeabi_(c?[df][a-z2]|u?[il]2[df])|__[a-z]+[sd]f[0-9a-z]*$|builtins::float::|libm'
    [division]='__aeabi_u?[il]div|__u?(div|mod)|_div_rem'
)

fail() {
    echo "error: $*" >&2
    exit 1
}

for tool in qemu-system-arm arm-none-eabi-nm; do
    command -v $tool >/dev/null || fail "$tool is missing; install qemu-system-arm and binutils-arm-none-eabi"
done

rustflags="'-Clink-arg=-Tlink.x', '-L$root/tests/firmware'"
if [[ -d $(rustc --print sysroot)/lib/rustlib/$triple ]]; then
    cross_rustc=rustc
    cross_cargo=(cargo)
elif [[ -x /usr/bin/cargo && -d $(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library ]]; then
    # Debian ships no `core` for the target, so it is built from source.
    cross_rustc=/usr/bin/rustc
    cross_cargo=(env RUSTC=$cross_rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo -Zbuild-std=core,alloc)
    rustflags+=", '-Clinker=arm-none-eabi-ld'"
else
    fail "run \`rustup target add $triple\`, or install Debian's rustc-web, cargo-web and rust-web-src"
fi

# cross FOLDER [CARGO ARGUMENTS]: builds a workspace's images.
cross() {
    # Either variable would replace the flags that place the code.
    env -u RUSTFLAGS -u CARGO_ENCODED_RUSTFLAGS "${cross_cargo[@]}" build --quiet --manifest-path "$1/Cargo.toml" \
        --release --target $triple --target-dir "$cross_dir" --config "target.$triple.rustflags=[$rustflags]" "${@:2}"
}

# image NAME: where `cross` left it.
image() {
    echo "$cross_dir/$triple/release/$1"
}

# emulate IMAGE: runs it, and exits as it does.
emulate() {
    timeout 120 qemu-system-arm -M microbit -global nrf51-soc.flash-size=0x100000 -display none -monitor none \
        -serial none -semihosting-config enable=on,target=native -kernel "$1" </dev/null
}

# cost_of IMAGE COST: the image's symbols of that kind.
cost_of() {
    local symbols
    symbols=$(arm-none-eabi-nm --demangle --just-symbols "$1") || exit
    grep -E "${costs[$2]}" <<<"$symbols" || true
}

# flash_over BASELINE NAME: the bytes of code and constants that an image has over another.
flash_over() {
    arm-none-eabi-size "$(image "$2")" "$(image "$1")" | awk 'NR == 2 { own = $1 + $2 } END { print own - $1 - $2 }'
}
