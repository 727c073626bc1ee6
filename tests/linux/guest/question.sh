# The question that `write` asks on a terminal.

# answer TEXT STATUS
answer() {
    exits "write, answered with $1" "$2" sh -c \
        "echo $1 | /tools/script -qec '/tools/regsmith write bq21088 --on $node charge_voltage=4.1V' /dev/null"
    says "has shown the write first" VBAT_CTRL 0x3C "[y/N]"
}

new_bq21088
answer no 1
same "and writes nothing" 0x46 "$(get 0x6a 0x03)"
answer yes 0
same "and writes" 0x3c "$(get 0x6a 0x03)"
