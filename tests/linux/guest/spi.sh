# spidev on a controller that drives the parallel port. No chip is there, so the kernel's events are the witness.

device=$(ls /sys/bus/spi/devices)
echo spidev >/sys/bus/spi/devices/$device/driver_override
echo $device >/sys/bus/spi/drivers/spidev/bind
node=/dev/spidev${device#spi}

exits "a bus with no chip" 1 regsmith read bme280 --on $node
says "is told" "as a bus with no chip"

listen spi
exits "run" 0 regsmith run w25q80 --on $node --skip-identity WRITE_ENABLE --record /tmp/record
heard
kernel_has "the kernel has the description's mode, at 1 MHz" 'spi_setup: .* mode 0, 8 bits/w, 1000000 Hz'
kernel_has "and has sent the code" 'len=1 tx=\[06]'

listen spi
exits "read" 0 regsmith read nrf24l01 --on $node --skip-identity --spi-clock 250kHz RF_CH RX_ADDR_P0 --record /tmp/record
heard
kernel_has "the kernel has the option's clock" 'spi_setup: .* 250000 Hz'
kernel_has "and a frame is one transfer" 'len=6 tx=\[0a-00-00-00-00-00]'
traces_alike "SPI" nrf24l01

# This controller has only mode 0.
exits "a mode that the controller lacks" 1 regsmith read adxl345 --on $node
says "is told" "cannot set $node to mode 3" --spi-mode

exits "a frame beyond the kernel's buffer" 1 regsmith read w25q80 --on $node --skip-identity 'ARRAY[0..5000]'
says "is told" "too long for $node, which takes at most 4096" spidev.bufsiz
