# Builds and weighs the images of tests/bench/flash.

source "$root/tests/firmware/cortex-m0.sh"

# The variants of the workload.
variants=(setters config tuned plain peer setters_async tuned_async)
declare -A titles=(
    [setters]='regsmith, plain setters'
    [config]='regsmith, with `Config`'
    [tuned]='Tuned hand-written'
    [plain]='Plain hand-written'
    [peer]='`device-driver`, conversions tuned by hand'
    [setters_async]='regsmith, async setters'
    [tuned_async]='Tuned hand-written, async'
)

export PEER_DRIVER=$out/peer/bq21088.rs
if [[ ! $PEER_DRIVER -nt $bench/flash/bq21088.ddsl ]]; then
    generator=$(ddc)
    "$generator" build --source "$bench/flash/bq21088.ddsl" --output "$PEER_DRIVER" rust
fi

# flash NAME: the bytes of code and constants that an image has over the baseline.
flash() {
    arm-none-eabi-size "$(image "$1")" "$(image empty)" | awk 'NR == 2 { own = $1 + $2 } END { print own - $1 - $2 }'
}

# transfers NAME: the transfers of one run, once the image has done just what the plain variant does.
transfers() {
    local own expected
    own=$(emulate "$(image "$1")") || fail "$1 does not pass every bus error up"
    expected=$(emulate "$(image plain)")
    [[ ${own#* } == "${expected#* }" ]] || fail "$1 leaves other registers or results than plain code does"
    echo $((16#${own%% *}))
}
