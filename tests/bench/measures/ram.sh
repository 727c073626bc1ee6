# The RAM that each driver holds beside its bus or pins.

source "$root/tests/firmware/cortex-m0.sh"

cross "$bench/flash" --bin ram
header Part 'Bytes, blocking or async'
emulate "$(image ram)"
