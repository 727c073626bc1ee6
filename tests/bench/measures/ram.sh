# The RAM that each driver holds beside its bus or pins, and that its calls take while they run.

source "$root/tests/firmware/cortex-m0.sh"

cross "$bench/flash" --bin ram --bin stack
header Part 'Bytes, blocking or async'
emulate "$(image ram)"
echo
header Part 'Stack of `apply`' 'Future of `set_charge_current`' 'Of `status`' 'Of `apply`' 'Of `maintain`'
emulate "$(image stack)"
