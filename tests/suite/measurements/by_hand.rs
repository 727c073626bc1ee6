//! The formulas here are written from the datasheets, and not taken from the descriptions.

use num_rational::BigRational as Exact;
use num_traits::{Signed, Zero};
use regsmith::Error;
use regsmith::units::{Current, Frequency, Resistance};
use regsmith_devices::{bme280, ina226};
use regsmith_tests::{buck, probe, radio, rails};

use super::Stated::{Nearest, OneUnit, OneUnitOrBillionth};
use super::{Random, declined, whole};

/// Section 8.1, line by line, in m°C, µPa and ppm.
fn compensated(first: &[u8; 26], second: &[u8; 7], raw: [u64; 3]) -> [Option<Exact>; 3] {
    let word = |at: usize| u16::from_le_bytes([first[2 * at], first[2 * at + 1]]);
    let [t1, p1] = [0, 3].map(|at| whole(word(at)));
    let [t2, t3, p2, p3, p4, p5, p6, p7, p8, p9] =
        [1, 2, 4, 5, 6, 7, 8, 9, 10, 11].map(|at| whole(word(at) as i16));
    let h1 = whole(first[25]);
    let h2 = whole(i16::from_le_bytes([second[0], second[1]]));
    let h3 = whole(second[2]);
    let h4 = whole(i16::from(second[3] as i8) << 4 | i16::from(second[4] & 15));
    let h5 = whole(i16::from(second[5] as i8) << 4 | i16::from(second[4] >> 4));
    let h6 = whole(second[6] as i8);
    let [adc_t, adc_p, adc_h] = raw.map(whole);
    let n = |number: i64| whole(number);

    let var1 = (&adc_t / n(16384) - &t1 / n(1024)) * t2;
    let var2 = (adc_t / n(131_072) - t1 / n(8192)).pow(2) * t3;
    let fine = var1 + var2;

    let var1 = &fine / n(2) - n(64000);
    let var2 = (var1.pow(2) * p6 / n(32768) + &var1 * p5 * n(2)) / n(4) + p4 * n(65536);
    let var1 = (p3 * var1.pow(2) / n(524_288) + p2 * var1) / n(524_288);
    let var1 = (n(1) + var1 / n(32768)) * p1;
    let pressure = (!var1.is_zero()).then(|| {
        let p = (n(1_048_576) - adc_p - var2 / n(4096)) * n(6250) / var1;
        (&p + (p9 * p.pow(2) / n(1 << 31) + &p * p8 / n(32768) + p7) / n(16)) * n(1_000_000)
    });

    let h = &fine - n(76800);
    let gain = h2 / n(65536) * (n(1) + h6 / n(1 << 26) * &h * (n(1) + h3 / n(1 << 26) * &h));
    let h = (adc_h - (h4 * n(64) + h5 / n(16384) * h)) * gain;
    let h = (&h * (n(1) - h1 * &h / n(524_288))).clamp(n(0), n(100));
    [Some(fine / n(5120) * n(1000)), pressure, Some(h * n(10_000))]
}

#[test]
fn bme280_is_within_its_stated_error_for_any_calibration() {
    let mut random = Random::new();
    let mut refusals = 0;
    for case in 0..1500 {
        let chip = bme280::simulator(bme280::Address::Gnd);
        let addresses = (0x88..0xA2).chain(0xE1..0xE8_u8);
        let mut bytes = Vec::new();
        for (address, mut own) in addresses.filter_map(|at| Some((at, chip.peek_bytes(at).ok()?))) {
            let len = own.len();
            let any = random.code(8 * len as u32).to_le_bytes();
            match case % 10 {
                // An absent chip.
                0 => own.fill(0x00),
                1 => own.fill(0xFF),
                // One like the example.
                2..5 => own[0] ^= any[0] & 0x1F,
                _ => own.copy_from_slice(&any[..len]),
            }
            chip.poke_bytes(address, &own).unwrap();
            bytes.extend(own);
        }
        let raw = [20, 20, 16].map(|bits| random.code(bits));
        for (field, code) in ["ut", "up", "uh"].into_iter().zip(raw) {
            chip.set(field, code).unwrap();
        }
        let (first, second) = bytes.split_at(26);
        let [t, p, h] = compensated(first.try_into().unwrap(), second.try_into().unwrap(), raw);
        // Half of full scale is no result, and the other two rest on the temperature.
        let is_measured = [raw[0] != 0x80000, raw[1] != 0x80000, raw[2] != 0x8000];
        let [t, p, h] = [(t, 0), (p, 1), (h, 2)]
            .map(|(exact, at)| if is_measured[0] && is_measured[at] { exact } else { None });
        let mut sensor = bme280::Bme280::new(chip, bme280::Address::Gnd);
        declined(sensor.temperature().map(|value| value.millicelsius()), t, 32, Nearest);
        let refused = [
            declined(
                sensor.pressure().map(|value| value.micropascals()),
                p,
                63,
                OneUnitOrBillionth,
            ),
            declined(sensor.humidity().map(|value| value.ppm()), h, 32, OneUnitOrBillionth),
        ];
        assert!(case % 10 >= 5 || refused == [false; 2], "case {case}");
        refusals += refused.iter().filter(|is_refused| **is_refused).count();
    }
    assert!(refusals < 15, "{refusals} results were declined");
}

/// Equations 1 and 3, and a power of 25 current steps a count.
#[test]
fn ina226_is_within_its_stated_error_on_any_board() {
    let mut random = Random::new();
    let mut boards = 0;
    for _ in 0..3000 {
        let microohms = random.within(50, 10_000_000);
        let microamps = random.within(1, 50_000);
        let board = ina226::Board::builder()
            .shunt(Resistance::from_microohms(microohms))
            .current_step(Current::from_microamps(microamps as i32));
        let calibration = (whole(5_120_000_000_i64) / whole(microohms * microamps)).round();
        let fits = (whole(1)..=whole(32767)).contains(&calibration);
        assert_eq!(board.try_build().is_ok(), fits);
        let Ok(board) = board.try_build() else { continue };
        let chip = ina226::simulator(ina226::Address::GndGnd);
        let mut monitor = ina226::Ina226::new(chip.clone(), ina226::Address::GndGnd, board);
        monitor.calibrate().unwrap();
        assert_eq!(whole(chip.peek("CALIBRATION").unwrap()), calibration);
        let code = random.code(16);
        for register in ["CURRENT", "POWER"] {
            chip.poke(register, code).unwrap();
        }
        let step = whole(5_120_000_000_i64) / calibration / whole(microohms);
        let current = monitor.current().map(|value| value.microamps());
        declined(current, Some(whole(code as i16) * &step), 32, OneUnit);
        let power = monitor.power().map(|value| value.nanowatts());
        declined(power, Some(whole(code) * step * whole(25_000)), 63, OneUnit);
        boards += 1;
    }
    assert!(boards > 500);
}

#[test]
fn probe_is_within_its_stated_errors() {
    let mut random = Random::new();
    for _ in 0..2000 {
        let microohms = random.within(100, 10_000_000);
        let board = probe::Board::builder().shunt(Resistance::from_microohms(microohms)).build();
        let chip = probe::simulator();
        let [sense, raw, trim] = ["SENSE", "RAW", "TRIM"].map(|register| {
            let code = random.code(16);
            chip.poke(register, code).unwrap();
            code
        });
        let mut probe = probe::Probe::new(chip, board);
        let microvolts = whole(sense as i16) * whole(5) / whole(2);
        let microamps = &microvolts * whole(1_000_000) / whole(microohms);
        declined(
            probe.current().map(|value| value.microamps()),
            Some(microamps.clone()),
            32,
            OneUnit,
        );
        let nanowatts = microamps * microvolts / whole(1000);
        let heat = probe.heat().map(|value| value.nanowatts());
        assert!(!declined(heat, Some(nanowatts), 63, OneUnitOrBillionth));
        let gain = whole(trim >> 8);
        let share = (!gain.is_zero()).then(|| whole(raw * 1000) / &gain);
        declined(probe.share().map(|value| value.microvolts()), share, 32, Nearest);
        let linear = whole(raw) * (whole(1) + gain / whole(1024)) / whole(256) + whole(trim as i8);
        let celsius = (&linear - linear.pow(2) / whole(9000)).clamp(whole(-40), whole(125));
        let got = probe.temperature().map(|value| value.millicelsius());
        assert!(!declined(got, Some(celsius * whole(1000)), 32, OneUnitOrBillionth));
        let root = Exact::from_float((raw as f64).sqrt() * 1e6);
        assert!(!declined(
            probe.root().map(|value| value.microvolts()),
            root,
            32,
            OneUnitOrBillionth
        ));
        let growth = Exact::from_float((f64::from(trim as i8) / 16.0).exp() * 1e3);
        assert!(!declined(
            probe.growth().map(|value| value.microvolts()),
            growth,
            32,
            OneUnitOrBillionth
        ));
    }
}

#[test]
fn every_linear_word_of_pmbus_is_the_nearest_value_or_too_large() {
    let chip = rails::simulator();
    let mut rails = rails::Rails::new(chip.clone());
    for word in (0..=u16::MAX).step_by(7).chain([u16::MAX]) {
        chip.poke("READ_VIN", word.into()).unwrap();
        let volts = whole((word << 5) as i16 >> 5) * whole(2).pow((word as i16 >> 11).into());
        let got = rails.input_voltage().map(|value| value.microvolts());
        declined(got, Some(volts * whole(1_000_000)), 32, Nearest);
    }
}

#[test]
fn scaled_setter_takes_the_highest_step_that_is_not_above_the_request() {
    let mut random = Random::new();
    for _ in 0..2000 {
        let microohms = random.within(1_000, 100_000);
        let board = buck::Board::builder().shunt(Resistance::from_microohms(microohms)).build();
        let step = whole(250_000_000) / whole(microohms);
        let near = random.within(0, 410) * 250_000_000 / microohms + random.within(-3, 3);
        let chip = buck::simulator();
        let mut charger = buck::Buck::new(chip.clone(), board);
        let got = charger.set_charge_current(Current::from_microamps(near as i32));
        let Ok(applied) = got else {
            assert_eq!(got, Err(Error::OutOfRange));
            assert!(whole(near - 1) < &step * whole(8) || whole(near + 1) > step * whole(400));
            continue;
        };
        // A step's value is rounded to 1 µA, as its getter gives it.
        let value = whole(chip.get("AMPS.DROP").unwrap()) * &step;
        assert!(i64::from(applied.microamps()) <= near && whole(near) < &value + step + whole(1));
        declined(got.map(|value| value.microamps()), Some(value), 32, OneUnit);
        assert_eq!(charger.charge_current(), got);
    }
}

#[test]
fn scaled_setter_can_take_the_nearest_step() {
    let mut random = Random::new();
    for _ in 0..1000 {
        let crystal = random.within(26_000_000_000_000, 32_000_000_000_000);
        let board = radio::Board::builder().crystal(Frequency::from_microhertz(crystal)).build();
        let request = random.within(0, 800_000_000_000_000);
        let chip = radio::simulator();
        let got = radio::Radio::new(chip.clone(), board)
            .set_frequency(Frequency::from_microhertz(request));
        let step = whole(crystal) / whole(1 << 19);
        let value = whole(chip.peek("CARRIER").unwrap()) * &step;
        assert!((&value - whole(request)).abs() <= step / whole(2) + whole(1));
        declined(got.map(|value| value.microhertz()), Some(value), 63, OneUnit);
    }
}
