# Chips with byte registers, on an adapter that has only SMBus calls.

new_bq21088
exits "probe passes a new chip" 0 regsmith probe bq21088 --on $node

put 0x6a 0x03 0x55
exits "probe fails one that has another value" 1 regsmith probe bq21088 --on $node
says "and names the register" VBAT_CTRL
exits "read" 0 regsmith read bq21088 --on $node
says "read shows what i2cset has written" "charge_voltage 4.35 V" "charge_current 10 mA"

exits "write refuses to guess without a terminal" 1 regsmith write bq21088 --on $node charge_voltage=4.1V
says "names the way out" --yes
same "and writes nothing" 0x55 "$(get 0x6a 0x03)"

put 0x6a 0x04 0x85
exits "write" 0 regsmith write bq21088 --on $node charge_voltage=4.1V charge_current=250mA --yes
same "i2cget finds the codes, and charging still off" "0x3c 0xb4" "$(get 0x6a 0x03) $(get 0x6a 0x04)"

exits "run" 0 regsmith run bq21088 --on $node enter_ship_mode
same "i2cget finds the request among the other bits" 0x51 "$(get 0x6a 0x09)"

put 0x6a 0x0c 0x47
exits "write refuses another chip" 1 regsmith write bq21088 --on $node charge_voltage=4.2V --yes
says "by its identity" "is no BQ21088"
same "and leaves it alone" 0x3c "$(get 0x6a 0x03)"

# A clock's time is one burst, which goes as an I²C block.
fill 0x68 0x53 0x05 0x14 0x01 0x07 0x09 0x20
listen smbus
exits "read of a burst" 0 regsmith read ds3231 --on $node time
heard
says "it shows the time" "year 2020" "month 9" "day 7" "hour 14" "minute 5" "second 53"
kernel_has "from one block of 7 bytes" 'I2C_BLOCK_DATA l=8 \[07-53-05-14-01-07-09-20]'
