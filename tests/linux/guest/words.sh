# A chip with word registers, on an adapter that has only SMBus calls.

ina226="ina226 --on $node --address 0x40 --board shunt=2mΩ --board current_step=1mA"

new_ina226
exits "probe passes a new chip" 0 regsmith probe $ina226

# The datasheet's example: 0x2570 is 11.98 V.
put 0x40 0x02 0x7025 w
exits "read" 0 regsmith read $ina226 bus_voltage
says "read shows what i2cset has written" "11.98 V"

exits "write" 0 regsmith write $ina226 averaging=16 --yes
same "i2cget finds 0x4527" 0x2745 "$(get 0x40 0x00 w)"

exits "run" 0 regsmith run $ina226 calibrate
same "i2cget finds the example's 0x0A00" 0x000a "$(get 0x40 0x05 w)"

put 0x40 0xfe 0x5449 w
exits "probe fails a chip whose identity has its bytes swapped" 1 regsmith probe $ina226
says "and shows what it has read" 0x4954
