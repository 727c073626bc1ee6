# The chips of i2c-stub, and the witness. The values are the datasheets' own.

# bus NAME: the number of the adapter whose name has this text.
bus() {
    grep -l "$1" /sys/bus/i2c/devices/i2c-*/name | sed -E 's|.*/i2c-([0-9]+)/name|\1|'
}

load_stub() {
    insmod /modules/i2c-stub.ko chip_addr=0x38,0x40,0x68,0x6a
    stub=$(bus stub)
    node=/dev/i2c-$stub
}

# The stub keeps a word at each address, so its word calls and its block calls do not show the same chip, as they would on a
# wire. A chip of bytes gets the one kind, and a chip of words the other.
bytes_and_blocks=0x0c1f0000
bytes_and_words=0x007f0000
offer() {
    echo "$1" >/sys/module/i2c_stub/parameters/functionality
}

# The shell would prefer BusyBox's programs of these names.
get() {
    /tools/i2cget -y -f "$stub" "$@"
}

put() {
    /tools/i2cset -y -f "$stub" "$@"
}

# holds VALUE CHIP REGISTER [w]
holds() {
    local value=$1
    shift
    [ "$(get "$@")" = "$value" ]
}

# fill CHIP VALUE...: its registers from 0 on.
fill() {
    local chip=$1 register=0 value
    shift
    for value in "$@"; do
        put "$chip" $register "$value"
        register=$((register + 1))
    done
}

new_bq21088() {
    offer $bytes_and_blocks
    fill 0x6a 0x00 0x00 0x00 0x46 0x05 0x24 0x56 0x84 0x4d 0x11 0x40 0x00 0x40
}

# The chip sends its high byte first and SMBus its low one, so the bytes of each word here are swapped.
new_ina226() {
    local register
    offer $bytes_and_words
    put 0x40 0x00 0x2741 w
    for register in 1 2 3 4 5 6 7; do
        put 0x40 $register 0x0000 w
    done
    put 0x40 0xfe 0x4954 w
    put 0x40 0xff 0x6022 w
}
