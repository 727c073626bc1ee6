//! The drivers on bytes that real chips have sent. These are from captures that contributors to the
//! sigrok project have put in the public domain.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::{i2c, spi};
use regsmith::units::Temperature;
use regsmith_devices::{adxl345, ds3231, sht31};

#[test]
fn sht31_gives_a_rooms_temperature_and_humidity() {
    // The command's low byte, the reply, and section 4.13's formulas in thousandths and in ppm.
    let replies = [
        (0x00, [0x67, 0xAD, 0xCA, 0x48, 0x54, 0x85], 25_873, 282_536),
        (0x16, [0x68, 0x37, 0xB1, 0x46, 0xC5, 0xE0], 26_242, 276_448),
    ];
    for (low, reply, temperature, humidity) in replies {
        let all = [
            i2c::Transaction::write(0x45, vec![0x24, low]),
            i2c::Transaction::read(0x45, reply.to_vec()),
        ];
        let mut bus = i2c::Mock::new(&all);
        let mut sensor = sht31::Sht31::new(bus.clone(), sht31::Address::High);
        let got = match low {
            0x00 => sensor.measure(&mut NoopDelay).map(|it| (it.temperature, it.humidity)),
            _ => sensor.measure_low(&mut NoopDelay).map(|it| (it.temperature(), it.humidity())),
        };
        assert_eq!(got.map(|it| (it.0.millicelsius(), it.1.ppm())), Ok((temperature, humidity)));
        bus.done();
    }
}

#[test]
fn ds3231_gives_the_time_the_temperature_and_its_alarm() {
    let read =
        |register, bytes: &[u8]| i2c::Transaction::write_read(0x68, vec![register], bytes.to_vec());
    let mut bus = i2c::Mock::new(&[
        read(0x00, &[0x53, 0x05, 0x14, 0x01, 0x07, 0x09, 0x20]),
        read(0x11, &[0x19]),
        read(0x0F, &[0x0A]),
    ]);
    let mut clock = ds3231::Ds3231::new(bus.clone());
    let time =
        ds3231::Time { year: 2020, month: 9, day: 7, weekday: 1, hour: 14, minute: 5, second: 53 };
    assert_eq!(clock.time(), Ok(time));
    // That host reads only the whole degrees.
    assert_eq!(clock.temperature_msb().read().unwrap().whole(), Temperature::from_celsius(25));
    let status = clock.status().read().unwrap();
    assert_eq!([status.a1f(), status.a2f(), status.osf()], [false, true, false]);
    bus.done();
}

#[test]
fn adxl345_at_rest_gives_about_1_g() {
    // DATA_FORMAT, and then -47, 235 and -109 counts of 1/256 g.
    let mut bus = spi::Mock::new(&[
        spi::Transaction::transaction_start(),
        spi::Transaction::write_vec(vec![0xF1]),
        spi::Transaction::read_vec(vec![0x08, 0xD1, 0xFF, 0xEB, 0x00, 0x93, 0xFF]),
        spi::Transaction::transaction_end(),
    ]);
    let axes = adxl345::Adxl345::new_spi(bus.clone()).acceleration().unwrap();
    let axes = [axes.acceleration_x, axes.acceleration_y, axes.acceleration_z];
    assert_eq!(axes.map(|axis| axis.micro_g()), [-183_594, 917_969, -425_781]);
    bus.done();
}
