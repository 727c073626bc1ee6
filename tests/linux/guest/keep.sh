# Commands that go on until Ctrl-C.

new_bq21088
start regsmith write bq21088 --on $node charge_voltage=4.1V --yes --keep --record /tmp/record
soon "--keep writes" holds 0x3c 0x6a 0x03
soon "and goes on" grep -q Keeping /tmp/out
put 0x6a 0x03 0x46
soon "--keep restores what the chip has lost" holds 0x3c 0x6a 0x03
interrupt "--keep" 0
says "and tells of the watchdog" watchdog
same "it leaves the setting" 0x3c "$(get 0x6a 0x03)"
exits "its record is whole" 0 regsmith trace bq21088 /tmp/record
says "with both writes" "write VBAT_CTRL = 0x3C" ", 0 problems"
same "and no more" 2 "$(grep -c 'i2c_write.*\[03-3c\]' /tmp/record)"

# The stub never finishes a conversion, so the action polls until it is stopped.
new_ina226
start regsmith run ina226 --on $node --address 0x40 --board shunt=2mΩ --board current_step=1mA measure
soon "an action changes the mode" holds 0x2341 0x40 0x00 w
interrupt "the action" 1
says "it has not timed out" "was stopped"
same "its closing step has put the mode back" 0x2741 "$(get 0x40 0x00 w)"
