//! What a driver does on its simulated chip traces back to its calls, with no problem.
//! `agreement` does the same for every setting of a `Config`.

use regsmith::sim::Chip;
use regsmith::units::{
    Acceleration, Current, Frequency, Pressure, Ratio, Resistance, Temperature, Voltage,
};
use regsmith_cli::part;
use regsmith_cli::values::board::Board;
use regsmith_devices::{
    adxl345, bme280, bq21061, bq21088, bq24250, bq25121a, bq25798, bq76920, drv8301, ds3231,
    ina226, sht31,
};
use regsmith_tests::{
    battery, codec, companion, dimmer, pmic, radio, sensor, stepper, wary_encoder,
};
use serde_json::Value as Json;

use super::recorder::Recorder;

struct Trace(Vec<Json>);

impl Trace {
    #[track_caller]
    fn of(part: &str, board: &[&str], bus: &Recorder<Chip>) -> Self {
        let board: Vec<String> = board.iter().map(ToString::to_string).collect();
        Self(bus.trace(&Board::new(&part::load(part).unwrap(), &board).unwrap()))
    }

    /// The last value that the transfers give a setting or a measurement.
    #[track_caller]
    fn last(&self, name: &str) -> &Json {
        let mut all =
            self.0.iter().rev().flat_map(|it| [&it["settings"][name], &it["measurements"][name]]);
        let last = all.find(|it| !it.is_null()).expect(name);
        last.get("value").unwrap_or(&last["label"])
    }

    #[track_caller]
    fn is_near(&self, name: &str, value: f64, within: f64) {
        let last = self.last(name).as_f64().unwrap();
        assert!((last - value).abs() <= within, "{name} is {last}");
    }

    fn commands(&self) -> Vec<&str> {
        self.0.iter().filter_map(|it| it["command"].as_str()).collect()
    }

    fn resets(&self) -> usize {
        self.0.iter().filter(|it| it["notes"].to_string().contains("resets the chip")).count()
    }
}

macro_rules! chargers {
    ($($module:ident: $driver:ident, $milliamps:literal;)*) => {$(
        #[test]
        fn $module() {
            let bus = Recorder::new($module::simulator());
            let mut charger = $module::$driver::new(bus.clone());
            let config = $module::Config::builder()
                .charge_voltage(Voltage::from_millivolts(4100))
                .charge_current(Current::from_milliamps($milliamps))
                .charging_enabled(true)
                .build();
            charger.apply(&config).unwrap();
            charger.software_reset().unwrap();
            charger.maintain(&config).unwrap();
            charger.status().unwrap();
            _ = charger.take_events().unwrap();
            charger.set_charging_enabled(false).unwrap();
            let trace = Trace::of(stringify!($module), &[], &bus);
            assert_eq!(trace.last("charge_voltage"), 4.1);
            assert_eq!(trace.last("charge_current"), f64::from($milliamps) / 1e3);
            assert_eq!(trace.last("charging_enabled"), false);
            assert_eq!(trace.resets(), 1);
        }
    )*};
}

chargers! {
    bq21061: Bq21061, 400;
    bq21088: Bq21088, 500;
    bq24250: Bq24250, 1000;
    bq25121a: Bq25121a, 200;
    bq25798: Bq25798, 2500;
}

#[test]
fn bme280_on_either_bus() {
    for is_spi in [false, true] {
        let mut chip = bme280::simulator(bme280::Address::Gnd);
        bme280::simulate::temperature(&chip, Temperature::from_celsius(21)).unwrap();
        bme280::simulate::pressure(&chip, Pressure::from_pascals(98_000)).unwrap();
        let bus = Recorder::new(chip.clone());
        macro_rules! measure {
            ($driver:expr) => {{
                let mut sensor = $driver;
                sensor.software_reset(&mut chip).unwrap();
                sensor.start(&mut chip).unwrap();
                sensor.measure(&mut chip).unwrap()
            }};
        }
        let sample = match is_spi {
            true => measure!(bme280::Bme280::new_spi(bus.clone())),
            false => measure!(bme280::Bme280::new(bus.clone(), bme280::Address::Gnd)),
        };
        let trace = Trace::of("bme280", &[], &bus);
        trace.is_near("temperature", f64::from(sample.temperature.millicelsius()) / 1e3, 1e-3);
        trace.is_near("pressure", sample.pressure.pascals() as f64, 1.0);
    }
}

#[test]
fn sht31() {
    let mut chip = sht31::simulator(sht31::Address::High);
    chip.respond("MEASURE_LOW", &[0x66, 0x66, 0x33, 0x33]).unwrap();
    let bus = Recorder::new(chip.clone());
    let mut sensor = sht31::Sht31::new(bus.clone(), sht31::Address::High);
    sensor.soft_reset(&mut chip).unwrap();
    sensor.heater_enabled().unwrap();
    sensor.fetch_data().unwrap();
    sensor.measure_low(&mut chip).unwrap();
    let trace = Trace::of("sht31", &[], &bus);
    assert_eq!(trace.commands(), ["SOFT_RESET", "FETCH_DATA", "MEASURE_LOW"]);
    assert_eq!([trace.last("temperature"), trace.last("humidity")], [25.0, 20.0]);
    assert_eq!(trace.last("heater_enabled"), false);
}

#[test]
fn ds3231() {
    let bus = Recorder::new(ds3231::simulator());
    let mut clock = ds3231::Ds3231::new(bus.clone());
    let time =
        ds3231::Time { year: 2031, month: 12, day: 24, weekday: 3, hour: 19, minute: 8, second: 7 };
    clock.set_time(time).unwrap();
    clock.set_time_12_hour(time).unwrap();
    clock.set_alarm2(ds3231::Alarm2Rate::EveryDay, 1, 6, 30).unwrap();
    clock.clear_alarm2().unwrap();
    clock.clear_oscillator_stopped().unwrap();
    let trace = Trace::of("ds3231", &[], &bus);
    assert_eq!(["year", "day", "hour", "second"].map(|name| trace.last(name)), [2031, 24, 19, 7]);
}

#[test]
fn adxl345_on_spi() {
    let chip = adxl345::simulator(adxl345::Address::Gnd);
    let bus = Recorder::new(chip.clone());
    let mut sensor = adxl345::Adxl345::new_spi(bus.clone());
    sensor.set_range(Acceleration::from_milli_g(8000)).unwrap();
    sensor.set_data_rate(Frequency::from_hertz(400)).unwrap();
    chip.poke("DATAZ", 96).unwrap();
    sensor.acceleration().unwrap();
    let trace = Trace::of("adxl345", &[], &bus);
    assert_eq!(
        ["range", "data_rate", "acceleration_z"].map(|name| trace.last(name)),
        [8.0, 400.0, 1.5]
    );
}

#[test]
fn ina226() {
    let chip = ina226::simulator(ina226::Address::GndScl);
    let board = ina226::Board::builder().shunt(Resistance::from_milliohms(2));
    let board = board.current_step(Current::from_milliamps(1)).build();
    let bus = Recorder::new(chip.clone());
    let mut monitor = ina226::Ina226::new(bus.clone(), ina226::Address::GndScl, board);
    monitor.software_reset().unwrap();
    monitor.calibrate().unwrap();
    monitor.set_bus_overvoltage_alert(Voltage::from_millivolts(12_600)).unwrap();
    chip.poke("CURRENT", 0x2710).unwrap();
    monitor.current().unwrap();
    assert_eq!(Trace::of("ina226", &["shunt=2mΩ", "current_step=1mA"], &bus).last("current"), 10.0);
}

#[test]
fn measurement_has_no_value_where_the_capture_shows_that_its_condition_fails() {
    let board = ["shunt=2mΩ", "current_step=1mA"];
    let chip = ina226::simulator(ina226::Address::GndGnd);
    chip.poke("CALIBRATION", 0x0A00).unwrap();
    chip.poke("CURRENT", 1500).unwrap();
    let mut bus = Recorder::new(chip.clone());
    let mut read = |register| {
        regsmith::embedded_hal::i2c::I2c::write_read(&mut bus, 0x40, &[register], &mut [0; 2])
            .unwrap();
        bus.clone()
    };

    // A calibration from before the capture is taken on trust.
    assert_eq!(Trace::of("ina226", &board, &read(4)).last("current"), 1.5);

    chip.reset();
    read(5);
    let trace = Trace::of("ina226", &board, &read(4));
    let told = &trace.0.last().unwrap()["measurements"]["current"];
    assert!(told.is_object() && told["value"].is_null(), "{told}");
}

#[test]
fn bq76920_with_its_checksums() {
    let chip = bq76920::simulator();
    let bus = Recorder::new(chip.clone());
    let board = bq76920::Board::builder().shunt(Resistance::from_milliohms(5)).build();
    let mut monitor = bq76920::Bq76920::new(bus.clone(), board);
    bq76920::simulate::cell_voltage(&chip, board, 2, Voltage::from_millivolts(3700)).unwrap();
    monitor.start().unwrap();
    monitor.set_overvoltage_trip(Voltage::from_millivolts(4200)).unwrap();
    monitor.enable_charging().unwrap();
    _ = monitor.take_events().unwrap();
    monitor.cell_voltage(2).unwrap();
    let trace = Trace::of("bq76920", &["shunt=5mΩ"], &bus);
    trace.is_near("cell_voltage[2]", 3.7, 4e-4);
    assert_eq!(trace.last("charging_enabled"), true);
}

#[test]
fn chips_that_answer_in_the_next_frame() {
    let chip = drv8301::simulator();
    let bus = Recorder::new(chip.clone());
    let mut driver = drv8301::Drv8301::new(bus.clone());
    driver.reset_faults().unwrap();
    driver.set_gate_current(Current::from_milliamps(700)).unwrap();
    _ = driver.take_events().unwrap();
    assert_eq!(Trace::of("drv8301", &[], &bus).last("gate_current"), 0.7);

    let chip = stepper::simulator();
    chip.poke("DRV_STATUS", 321).unwrap();
    chip.set_frame_status(0b1000);
    let bus = Recorder::new(chip);
    let mut motor = stepper::Stepper::new(bus.clone());
    motor.set_run(31).unwrap();
    motor.set_coil_gain(1, 9).unwrap();
    motor.load().unwrap();
    let trace = Trace::of("chips/stepper.yaml", &[], &bus);
    assert_eq!(["run", "coil_gain[1]", "load"].map(|name| trace.last(name)), [31, 9, 321]);
    assert_eq!(trace.0[0]["frame_status"]["raw"], 0b1000);

    let bus = Recorder::new(wary_encoder::simulator());
    wary_encoder::WaryEncoder::new(bus.clone()).set_zero(5).unwrap();
    let trace = Trace::of("chips/encoder.yaml:WaryEncoder", &[], &bus);
    assert_eq!((trace.0.len(), trace.last("zero")), (2, &5.into()));
}

#[test]
fn smart_battery_with_its_blocks() {
    let chip = battery::simulator();
    chip.respond("DEVICE_NAME", b"PACK").unwrap();
    chip.respond("CELLS", &[0x74, 0x0E, 0x10, 0x0E]).unwrap();
    let bus = Recorder::new(chip);
    let mut pack = battery::Battery::new(bus.clone());
    pack.set_quiet(true).unwrap();
    pack.device_name().unwrap();
    pack.write_data(&[1, 2, 3]).unwrap();
    pack.challenge(&[9]).unwrap();
    pack.imbalance().unwrap();
    pack.new_year(2030).unwrap();
    let trace = Trace::of("chips/battery.yaml", &[], &bus);
    assert_eq!(
        trace.commands(),
        ["DEVICE_NAME", "WRITE_DATA", "CHALLENGE", "CELLS", "SET_DATE", "SEAL"]
    );
    assert_eq!(trace.0[2]["other"][0]["bytes"], serde_json::json!(b"PACK"));
    assert_eq!(trace.last("imbalance"), 0.1);
    assert_eq!(trace.last("quiet"), true);
}

#[test]
fn chips_with_blocks_pairs_pages_and_flags() {
    let bus = Recorder::new(companion::simulator());
    let mut chip = companion::Companion::new(bus.clone());
    chip.set_current(Current::from_milliamps(1000)).unwrap();
    chip.set_alert_level(Voltage::from_millivolts(3000)).unwrap();
    chip.set_charger_masked(false).unwrap();
    let trace = Trace::of("chips/companion.yaml", &[], &bus);
    assert_eq!([trace.last("current"), trace.last("alert_level")], [1.0, 3.0]);
    assert_eq!(trace.last("charger_masked"), false);

    let bus = Recorder::new(pmic::simulator());
    let mut chip = pmic::Pmic::new(bus.clone(), pmic::Board::builder().build());
    chip.set_charging_enabled(true).unwrap();
    chip.set_charge_current(Current::from_milliamps(202)).unwrap();
    chip.set_charging_enabled(false).unwrap();
    let trace = Trace::of("chips/pmic.yaml", &[], &bus);
    assert_eq!(trace.last("charge_current"), 0.202);
    assert_eq!(trace.last("charging_enabled"), false);

    let bus = Recorder::new(dimmer::simulator());
    dimmer::Dimmer::new(bus.clone()).set_duty(3, Ratio::from_ppm(250_000)).unwrap();
    assert_eq!(Trace::of("chips/dimmer.yaml", &[], &bus).last("duty[3]"), 25.0);

    let bus = Recorder::new(radio::simulator());
    let mut chip = radio::Radio::new(bus.clone(), radio::Board::builder().build());
    chip.set_state(radio::State::Sleep).unwrap();
    chip.set_modem(radio::Modem::LoRa).unwrap();
    chip.set_bandwidth(Frequency::from_hertz(250_000)).unwrap();
    assert_eq!(Trace::of("chips/radio.yaml", &[], &bus).last("bandwidth"), 250e3);

    let bus = Recorder::new(codec::simulator());
    let mut chip = codec::Codec::new(bus.clone());
    chip.restart().unwrap();
    chip.set_left_level(Voltage::from_millivolts(500)).unwrap();
    assert_eq!(Trace::of("chips/codec.yaml", &[], &bus).last("left_level"), 0.5);

    let chip = sensor::simulator(sensor::Address::Vdd);
    chip.poke("COUNTER", 0x0102_0304).unwrap();
    chip.push("DATA", &[7, 8, 9]).unwrap();
    let bus = Recorder::new(chip);
    let mut motion = sensor::Sensor::new_spi(bus.clone());
    motion.counter().read().unwrap();
    motion.data().read(&mut [0; 3]).unwrap();
    let trace = Trace::of("chips/sensor.yaml", &[], &bus);
    assert_eq!(trace.0[0]["registers"][0]["raw"], 0x0102_0304);
    assert_eq!(trace.0[1]["other"][0]["name"], "DATA");
    assert_eq!(trace.0[1]["data"], serde_json::json!([7, 8, 9]));
}
