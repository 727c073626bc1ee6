# The kernel's own account of a run, against that of --record.

new_bq21088
listen i2c smbus
exits "write" 0 regsmith write bq21088 --on $node charge_voltage=4.1V charge_current=250mA --yes --record /tmp/record
heard
traces_alike "bytes" bq21088
says "bytes: with the values" "charge_voltage 4.2 V → 4.1 V" "charge_current 10 mA → 250 mA"

listen i2c smbus
exits "read" 0 regsmith read bq21088 --on $node
heard
kernel_has "the kernel has seen it read a status" 'smbus_read: .* a=06a .* c=0 '
kernel_lacks "but neither register that a read clears" 'smbus_read: .* c=[12] '
kernel_lacks "and no write" 'smbus_write'

new_ina226
board="--address 0x40 --board shunt=2mΩ --board current_step=1mA"
listen i2c smbus
exits "write" 0 regsmith write ina226 --on $node $board averaging=16 --yes --record /tmp/record
heard
traces_alike "words" ina226 $board
says "words: with the value" "write CONFIGURATION = 0x4527"
