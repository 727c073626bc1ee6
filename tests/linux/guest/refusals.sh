# Each thing that keeps a command from its chip gets a message that says what to do.

new_bq21088

exits "no such device" 1 regsmith read bq21088 --on /dev/i2c-99
says "lists those that exist" "there is no device /dev/i2c-99" "$node (SMBus stub driver)" "modprobe i2c-dev" raspi-config
exits "a node of another kind" 1 regsmith read bq21088 --on /dev/null
says "is no bus" "is not the node of an I²C or SPI bus"
ln -s $node /tmp/charger
exits "a link to a node is one" 0 regsmith read bq21088 --on /tmp/charger charge_voltage

echo 'pi:x:1000:1000::/tmp:/bin/sh' >/etc/passwd
echo 'i2c:x:994:' >/etc/group
chgrp 994 $node
chmod 660 $node
exits "no permission" 1 su pi -c "/tools/regsmith read bq21088 --on $node"
says "names the group" "no permission" "usermod -aG i2c"
echo 'i2c:x:994:pi' >/etc/group
exits "and joining it helps" 0 su pi -c "/tools/regsmith read bq21088 --on $node"

echo 24c02 0x6a >/sys/bus/i2c/devices/i2c-$stub/new_device
exits "a kernel driver holds the address" 1 regsmith write bq21088 --on $node charge_voltage=4.1V --yes
says "which is named" 'the kernel driver `at24` holds 0x6A'
unbind=$(sed -nE 's/.*`(echo [^`]*)`.*/\1/p' /tmp/out | sed 's/sudo //')
same "nothing is written" 0x46 "$(get 0x6a 0x03)"
exits "--force goes on" 0 regsmith write bq21088 --on $node charge_voltage=4.1V --yes --force
same "and writes" 0x3c "$(get 0x6a 0x03)"
sh -c "$unbind" >/dev/null
exits "the message's own command unbinds the driver" 0 regsmith read bq21088 --on $node
echo 0x6a >/sys/bus/i2c/devices/i2c-$stub/delete_device

exits "no acknowledge" 1 regsmith read bq25798 --on $node --record /tmp/record
says "names the address" "no acknowledge from 0x6B on $node" pull-ups
exits "the record has it" 0 regsmith trace bq25798 /tmp/record --json
says "as a problem" '"nack"'

fill 0x6a 0xff 0xff 0xff 0xff 0xff 0xff 0xff 0xff 0xff 0xff 0xff 0xff 0xff
exits "a bus that reads all ones" 1 regsmith read bq21088 --on $node
says "is told" "reads all ones"

fill 0x68 0x53 0x05 0x14 0x01 0x07 0x09 0x20
offer $bytes_and_words
exits "a burst that is too long for the adapter" 1 regsmith read ds3231 --on $node time
says "is not split" "a read of 7 bytes after a write of 1 is too long for $node"

exits "a transfer that SMBus lacks" 1 regsmith read at24c256 --on /dev/i2c-$(bus I801) --address 0x50 'ARRAY[0..4]'
says "is told" "has only SMBus calls, and none of them is a read of 4 bytes after a write of 2"

new_bq21088
exits "a record that cannot be written fails the command" 1 \
    regsmith write bq21088 --on $node charge_voltage=4.1V charge_current=250mA --yes --record /dev/full
says "afterwards" "cannot write /dev/full"
same "when all is written" "0x3c 0x34" "$(get 0x6a 0x03) $(get 0x6a 0x04)"
