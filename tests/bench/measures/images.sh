# Builds and weighs the images of tests/bench/flash.

source "$root/tests/firmware/cortex-m0.sh"

# The images, and for each the tuned hand-written one that it is held against.
variants=(setters tuned plain peer config tuned_config setters_async tuned_async coupled tuned_coupled)
declare -A baselines=(
    [setters]=tuned [plain]=tuned [peer]=tuned [config]=tuned_config [setters_async]=tuned_async
    [coupled]=tuned_coupled
)
declare -A titles=(
    [setters]='regsmith, plain setters'
    [tuned]='Tuned hand-written'
    [plain]='Plain hand-written'
    [peer]='`device-driver`, conversions tuned by hand'
    [config]='regsmith, with `Config`'
    [tuned_config]='Tuned hand-written, writes in a safe order'
    [setters_async]='regsmith, async setters'
    [tuned_async]='Tuned hand-written, async'
    [coupled]="regsmith, the BQ21061's coupled setter"
    [tuned_coupled]='Tuned hand-written, coupled setter'
)

export PEER_DRIVER=$out/peer/bq21088.rs
if [[ ! $PEER_DRIVER -nt $bench/flash/bq21088.ddsl ]]; then
    generator=$(ddc)
    "$generator" build --source "$bench/flash/bq21088.ddsl" --output "$PEER_DRIVER" rust
fi

flash() {
    flash_over empty "$1"
}

# transfers NAME: the transfers of one run, once the image has done just what hand-written code does.
transfers() {
    local own expected reference=plain
    [[ $1 != *coupled ]] || reference=tuned_coupled
    own=$(emulate "$(image "$1")") || fail "$1 does not pass every bus error up"
    expected=$(emulate "$(image $reference)")
    [[ ${own#* } == "${expected#* }" ]] || fail "$1 leaves other registers or results than $reference does"
    echo $((16#${own%% *}))
}
