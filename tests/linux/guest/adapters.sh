# Adapters with a driver for real hardware, which QEMU emulates.

# The chipset's SMBus. Its EEPROMs keep any byte, so one stands in for a chip.
stub=$(bus I801)
cat >/tmp/moved.yaml <<END
format: 1
device: MOVED
extends: bq21088
bus: { i2c: { address: 0x50 } }
END
fill 0x50 0x00 0x00 0x00 0x46 0x05 0x24 0x56 0x84 0x4d 0x11 0x40 0x00 0x40
exits "write on the chipset's SMBus" 0 regsmith write /tmp/moved.yaml --on /dev/i2c-$stub charge_voltage=4.1V --yes
same "i2cget finds the code" 0x3c "$(get 0x50 0x03)"
exits "no acknowledge there" 1 regsmith read bq21088 --on /dev/i2c-$stub
says "is told" "no acknowledge from 0x6A"

# Plain I²C, bit by bit. A monitor's EEPROM starts with 00 FF FF FF FF FF FF 00, and takes no write.
plain=$(bus 'radeonfb dvi')
cat >/tmp/monitor.yaml <<END
format: 1
device: MONITOR
bus: { i2c: { address: 0x6A } }
byte_order: big
addressing: per_register
registers:
  HEADER: { address: 0, width: 64, access: r, reset: 0x00FFFFFFFFFFFF00 }
  MAKER: { address: 8, width: 16, access: r }
  LEVEL: { address: 16, fields: { VOLTS: { bits: 7-0, values: code * 10 mV } } }
settings:
  level: LEVEL.VOLTS
END
maker=$(/tools/i2ctransfer -y "$plain" w1@0x6a 8 r2 | sed 's/0x//g; s/ //' | tr a-f A-F)
listen i2c
exits "read on plain I²C" 0 regsmith read /tmp/monitor.yaml --on /dev/i2c-$plain HEADER MAKER --record /tmp/record
heard
says "it shows what i2ctransfer reads" 0x00FFFFFFFFFFFF00 "0x${maker:-none}"
kernel_has "a write and a read are one transfer" "i2c_result: i2c-$plain n=2 ret=2"
traces_alike "plain" /tmp/monitor.yaml

listen i2c
exits "a write that the chip does not keep fails" 1 regsmith write /tmp/monitor.yaml --on /dev/i2c-$plain level=1V --yes
heard
says "and names the setting" level
kernel_has "after it has gone as one message" '#0 a=06a .* l=2 \[10-64]'

exits "no acknowledge there" 1 regsmith read bq25798 --on /dev/i2c-$plain
says "is told" "no acknowledge from 0x6B"

# A plain transfer would go to an address that a driver holds.
echo 24c02 0x6a >/sys/bus/i2c/devices/i2c-$plain/new_device
exits "a kernel driver holds the address" 1 regsmith read /tmp/monitor.yaml --on /dev/i2c-$plain
says "which is named" 'the kernel driver `at24` holds 0x6A'
exits "--force goes on" 0 regsmith read /tmp/monitor.yaml --on /dev/i2c-$plain --force
