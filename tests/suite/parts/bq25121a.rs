//! The BQ25121A driver against its datasheet.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Wait};
use embedded_hal_mock::eh1::i2c::Mock;
use regsmith::units::{Current, Duration, Ratio, Voltage};
use regsmith::{ChargeState, Error, Health, Reading, Status, UnknownCode};
use regsmith_devices::bq25121a::{
    Bq25121a, Config, FastCharge, Faults, IchrgMode, IlimUvlo, LsLdoCtrl, LsLdoMode, Mrrec, PgbMr,
    PushButton, StatusShip, SysVoutCtrl, TermPrecharge, TmrMode, TsControl, VbatCtrl, Vbmon,
    VbmonThMode, VindpmTimers,
};

use super::Transfer::{self, Read, Write};
use super::{Field, Memory, listed, on_the_wire};

/// The bit tables of section 9.6, with unknown bits as 0.
const RESET: [u8; 12] = [0x01, 0x00, 0x88, 0x14, 0x0E, 0x78, 0xB8, 0x7C, 0x68, 0x0A, 0x00, 0x42];

/// Table 9-19 in mV, by SYS_SEL and SYS_VOUT.
const SYS_MILLIVOLTS: [[i64; 16]; 4] = [
    [
        1100, 1200, 1250, 1333, 1417, 1500, 1583, 1667, 1750, 1833, 1917, 2000, 2083, 2167, 2250,
        2333,
    ],
    [
        1300, 1400, 1500, 1600, 1700, 1800, 1900, 2000, 2100, 2200, 2300, 2400, 2500, 2600, 2700,
        2800,
    ],
    [
        1500, 1583, 1667, 1750, 1833, 1917, 2000, 2083, 2167, 2250, 2333, 2417, 2500, 2583, 2667,
        2750,
    ],
    [
        1800, 1900, 2000, 2100, 2200, 2300, 2400, 2500, 2600, 2700, 2800, 2900, 3000, 3100, 3200,
        3300,
    ],
];

/// A chip at its reset values, but for these registers.
fn chip(changes: &[(u8, u8)]) -> Memory {
    Memory::holding((0..).zip(RESET).collect::<Vec<_>>().iter().chain(changes))
}

fn wire<T>(transfers: &[Transfer], call: impl FnOnce(&mut Bq25121a<Mock>) -> T) -> T {
    on_the_wire(0x6A, transfers, |bus| call(&mut Bq25121a::new(bus)))
}

numeric! {
    charge_current_follows_both_ranges_of_ichrg: Bq25121a, charge_current, set_charge_current,
        Field::at(0x03, 7, 2),
        |code| match (code >> 5, code & 31) {
            (_, 31) => None,
            (0, code) => Some(5_000 + code * 1_000),
            (_, code) => Some((40_000 + code * 10_000).min(300_000)),
        };
    termination_current_follows_both_ranges_of_ipreterm:
        Bq25121a, termination_current, set_termination_current, Field::at(0x04, 7, 2),
        |code| Some(if code < 32 { (500 + code * 500).min(5_000) } else { 6_000 + (code - 32) * 1_000 });
    charge_voltage_follows_vbreg: Bq25121a, charge_voltage, set_charge_voltage,
        Field::at(0x05, 7, 1),
        |code| Some((3_600_000 + code * 10_000).min(4_650_000));
    system_voltage_follows_table_9_19: Bq25121a, system_voltage, set_system_voltage,
        Field::at(0x06, 6, 1),
        |code| Some(SYS_MILLIVOLTS.as_flattened()[usize::try_from(code).unwrap()] * 1_000);
    ldo_voltage_follows_equation_9: Bq25121a, ldo_voltage, set_ldo_voltage,
        Field::at(0x07, 6, 2).given(0x07, 0x80, 0x00).unkept(0x07, 0x02),
        |code| Some(800_000 + code * 100_000).filter(|voltage| *voltage <= 3_300_000);
    wake1_time_follows_mrwake1: Bq25121a, wake1_time, set_wake1_time, Field::at(0x08, 7, 7)
        .unkept(0x08, 0x03),
        listed(1_000, [80, 600]);
    wake2_time_follows_mrwake2: Bq25121a, wake2_time, set_wake2_time, Field::at(0x08, 6, 6)
        .unkept(0x08, 0x03),
        listed(1_000, [1000, 1500]);
    long_press_time_follows_mrreset:
        Bq25121a, long_press_time, set_long_press_time, Field::at(0x08, 4, 3).unkept(0x08, 0x03),
        listed(1_000_000, [5, 9, 11, 15]);
    input_current_limit_follows_inlim:
        Bq25121a, input_current_limit, set_input_current_limit, Field::at(0x09, 5, 3)
            .unkept(0x09, 0x80),
        |code| Some(50_000 + code * 50_000);
    battery_uvlo_follows_buvlo_and_rounds_up:
        Bq25121a, battery_uvlo, set_battery_uvlo, Field::at(0x09, 2, 0).unkept(0x09, 0x80)
            .rounding_up(),
        listed(1_000, [-1, -1, 3000, 2800, 2600, 2400, 2200, 2200]);
    vindpm_follows_its_formula_and_rounds_up: Bq25121a, vindpm, set_vindpm, Field::at(0x0B, 6, 4)
        .rounding_up(),
        |code| Some(4_200_000 + code * 100_000);
    safety_timer_follows_tmr: Bq25121a, safety_timer, set_safety_timer, Field::at(0x0B, 2, 1),
        listed(60_000_000, [30, 180, 540]);
}

#[test]
fn switches_have_the_bit_and_polarity_of_the_tables() {
    switches! {
        Bq25121a;
        input_overvoltage_interrupt_enabled, set_input_overvoltage_interrupt_enabled: 0x01, 3, 0;
        input_undervoltage_interrupt_enabled, set_input_undervoltage_interrupt_enabled: 0x01, 2, 0;
        battery_uvlo_interrupt_enabled, set_battery_uvlo_interrupt_enabled: 0x01, 1, 0;
        battery_overcurrent_interrupt_enabled, set_battery_overcurrent_interrupt_enabled: 0x01, 0,
            0;
        ts_enabled, set_ts_enabled: 0x02, 7, 1;
        charge_indicator_enabled, set_charge_indicator_enabled: 0x02, 3, 1;
        wake_interrupt_enabled, set_wake_interrupt_enabled: 0x02, 2, 0;
        long_press_interrupt_enabled, set_long_press_interrupt_enabled: 0x02, 1, 0;
        safety_timer_interrupt_enabled, set_safety_timer_interrupt_enabled: 0x02, 0, 0;
        charging_enabled, set_charging_enabled: 0x03, 1, 0;
        high_impedance_enabled, set_high_impedance_enabled: 0x03, 0, 1;
        termination_enabled, set_termination_enabled: 0x04, 1, 1;
        system_output_enabled, set_system_output_enabled: 0x06, 7, 1;
        ldo_enabled, set_ldo_enabled: 0x07, 7, 1;
        reset_requires_input, set_reset_requires_input: 0x07, 0, 1;
        vindpm_enabled, set_vindpm_enabled: 0x0B, 7, 0;
        safety_timer_slowdown_enabled, set_safety_timer_slowdown_enabled: 0x0B, 3, 1;
    }
}

#[test]
fn registers_default_to_the_bit_tables() {
    let defaults = [
        StatusShip::default().bits(),
        Faults::default().bits(),
        TsControl::default().bits(),
        FastCharge::default().bits(),
        TermPrecharge::default().bits(),
        VbatCtrl::default().bits(),
        SysVoutCtrl::default().bits(),
        LsLdoCtrl::default().bits(),
        PushButton::default().bits(),
        IlimUvlo::default().bits(),
        Vbmon::default().bits(),
        VindpmTimers::default().bits(),
    ];
    assert_eq!(defaults, RESET);
}

#[test]
fn reset_values_mean_the_defaults_of_section_10_2_2_1() {
    let mut charger = Bq25121a::new(chip(&[]));
    assert_eq!(charger.charge_current(), Ok(Reading::Value(Current::from_milliamps(10))));
    assert_eq!(charger.input_current_limit(), Ok(Current::from_milliamps(100)));
    assert_eq!(charger.precharge_current(), Ok(Current::from_milliamps(2)));
    assert_eq!(charger.termination_current(), Ok(Current::from_milliamps(2)));
    assert_eq!(charger.battery_uvlo(), Ok(Voltage::from_volts(3)));
    assert_eq!(charger.system_voltage(), Ok(Voltage::from_millivolts(2500)));
    assert_eq!(charger.ldo_voltage(), Ok(Reading::Mode(LsLdoMode::PassThrough)));
    assert_eq!(charger.charge_voltage(), Ok(Voltage::from_millivolts(4200)));
    assert_eq!(charger.vindpm_enabled(), Ok(true));
    assert_eq!(charger.vindpm(), Ok(Voltage::from_millivolts(4600)));
    assert_eq!(charger.safety_timer(), Ok(Reading::Value(Duration::from_secs(3 * 3600))));
}

#[test]
fn charge_voltage_is_not_a_step_short() {
    for (millivolts, code) in [(4200, 60), (4100, 50), (4650, 105)] {
        let voltage = Voltage::from_millivolts(millivolts);
        assert_eq!(
            wire(&[Read(0x05, 0x00), Write(0x05, code << 1)], |c| c.set_charge_voltage(voltage)),
            Ok(voltage)
        );
    }
    assert_eq!(
        wire(&[Read(0x05, 0x96)], Bq25121a::charge_voltage),
        Ok(Voltage::from_millivolts(4350))
    );
}

#[test]
fn charge_current_and_its_range_change_in_one_write() {
    for (old, request, new, step) in
        [(0x14, 100, 0x98, 100), (0x9A, 39, 0x7A, 35), (0x14, 300, 0xE8, 300)]
    {
        let set = |c: &mut Bq25121a<Mock>| c.set_charge_current(Current::from_milliamps(request));
        assert_eq!(
            wire(&[Read(0x03, old), Write(0x03, new)], set),
            Ok(Current::from_milliamps(step))
        );
    }
}

#[test]
fn other_setters_send_one_read_and_one_write() {
    let ma = Current::from_milliamps;
    let mv = Voltage::from_millivolts;
    wire(&[Read(0x03, 0x14), Write(0x03, 0x16)], |c| c.set_charging_enabled(false)).unwrap();
    wire(&[Read(0x04, 0x0E), Write(0x04, 0x92)], |c| c.set_termination_current(ma(10))).unwrap();
    wire(&[Read(0x06, 0xB8), Write(0x06, 0xFE)], |c| c.set_system_voltage(mv(3300))).unwrap();
    wire(&[Read(0x07, 0x7C), Write(0x07, 0x28)], |c| c.set_ldo_voltage(mv(1800))).unwrap();
    wire(&[Read(0x09, 0x0A), Write(0x09, 0x3A)], |c| c.set_input_current_limit(ma(400))).unwrap();
    wire(&[Read(0x09, 0x0A), Write(0x09, 0x0B)], |c| c.set_battery_uvlo(mv(2700))).unwrap();
    wire(&[Read(0x0B, 0x42), Write(0x0B, 0x32)], |c| c.set_vindpm(mv(4500))).unwrap();
}

#[test]
fn wild_requests_never_reach_the_bus() {
    wire(&[], |charger| {
        // By the formula alone, 350 mA is the code of the external resistor.
        for request in [350, 0, -10].map(Current::from_milliamps) {
            assert_eq!(charger.set_charge_current(request), Err(Error::OutOfRange));
        }
        for request in [100, 0, -4200].map(Voltage::from_millivolts) {
            assert_eq!(charger.set_charge_voltage(request), Err(Error::OutOfRange));
        }
        assert_eq!(charger.set_ldo_voltage(Voltage::from_millivolts(3400)), Err(Error::OutOfRange));
    });
}

#[test]
fn system_voltage_avoids_the_disputed_range_where_it_can() {
    for millivolts in [1500, 2000] {
        let memory = chip(&[]);
        Bq25121a::new(memory.clone())
            .set_system_voltage(Voltage::from_millivolts(millivolts))
            .unwrap();
        assert_ne!(memory.get(0x06) & 0x60, 0, "SYS_SEL for {millivolts} mV");
    }
}

#[test]
fn modes_are_set_and_read_by_name() {
    wire(&[Read(0x03, 0x14), Write(0x03, 0x7C)], |c| {
        c.set_charge_current_mode(IchrgMode::External)
    })
    .unwrap();
    for raw in [0x7C, 0xFC] {
        assert_eq!(
            wire(&[Read(0x03, raw)], Bq25121a::charge_current),
            Ok(Reading::Mode(IchrgMode::External))
        );
    }
    wire(&[Read(0x07, 0x28), Write(0x07, 0x7C)], |c| {
        c.set_ldo_voltage_mode(LsLdoMode::PassThrough)
    })
    .unwrap();
    assert_eq!(
        wire(&[Read(0x07, 26 << 2)], Bq25121a::ldo_voltage),
        Ok(Reading::Mode(LsLdoMode::PassThrough))
    );
    wire(&[Read(0x0B, 0x42), Write(0x0B, 0x46)], |c| c.set_safety_timer_mode(TmrMode::Disabled))
        .unwrap();
    assert_eq!(
        wire(&[Read(0x0B, 0x46)], Bq25121a::safety_timer),
        Ok(Reading::Mode(TmrMode::Disabled))
    );
    wire(&[Read(0x08, 0x68), Write(0x08, 0x48)], |c| c.set_long_press_action(Mrrec::Ship)).unwrap();
    wire(&[Read(0x08, 0x68), Write(0x08, 0x6C)], |c| c.set_pg_mode(PgbMr::Button)).unwrap();
    assert_eq!(
        wire(&[Read(0x09, 0x09)], Bq25121a::battery_uvlo),
        Err(Error::UnknownCode(UnknownCode(1)))
    );
}

#[test]
fn mode_with_several_codes_verifies_on_a_fresh_chip() {
    let config = Config::builder().ldo_voltage_mode(LsLdoMode::PassThrough).build();
    assert_eq!(Bq25121a::new(chip(&[])).verify(&config), Ok(true));
}

#[test]
fn ldo_changes_only_while_it_is_off() {
    let voltage = Voltage::from_millivolts(1800);
    assert_eq!(wire(&[Read(0x07, 0xFC)], |c| c.set_ldo_voltage(voltage)), Err(Error::Precondition));
    assert_eq!(
        wire(&[Read(0x07, 0xA8)], |c| c.set_ldo_voltage_mode(LsLdoMode::PassThrough)),
        Err(Error::Precondition)
    );
}

#[test]
fn actions_send_their_bits() {
    wire(&[Read(0x09, 0x0A), Write(0x09, 0x8A)], Bq25121a::software_reset).unwrap();
    wire(&[Write(0x00, 0x20)], Bq25121a::enter_ship_mode).unwrap();
    wire(&[Write(0x00, 0x00)], Bq25121a::cancel_ship_mode).unwrap();
}

#[test]
fn battery_measurement_triggers_waits_2_ms_and_reads() {
    let mut delay = CheckedDelay::new(&[Wait::delay_ms(2)]);
    // The datasheet's example, 10 011.
    let reading = wire(&[Write(0x0A, 0x80), Read(0x0A, 0x4C)], |c| c.measure_battery(&mut delay));
    assert_eq!(reading, Ok(Reading::Value(Ratio::from_percent(84))));
    delay.done();
}

#[test]
fn every_vbmon_code_follows_table_9_23() {
    for (range, base) in [(0b00, 60), (0b01, 70), (0b10, 80), (0b11, 90)] {
        for threshold in 0..8 {
            let raw = range << 5 | threshold << 2;
            let above = [(0b001, 0), (0b010, 2), (0b011, 4), (0b110, 6), (0b111, 8)];
            let expected = match above.into_iter().find(|(code, _)| *code == threshold) {
                Some((_, percent)) => Some(Reading::Value(Ratio::from_percent(base + percent))),
                None => (raw == 0).then_some(Reading::Mode(VbmonThMode::BelowRange)),
            };
            let reading =
                wire(&[Write(0x0A, 0x80), Read(0x0A, raw)], |c| c.measure_battery(&mut NoopDelay));
            assert_eq!(reading.ok(), expected, "{raw:#04X}");
            assert_eq!(Vbmon::from_bits(raw).vbmon_range(), Ratio::from_percent(base));
        }
    }
}

#[test]
fn status_bits_sit_where_the_tables_put_them() {
    for bit in 0..8 {
        let raw = 1 << bit;
        let status = StatusShip::from_bits(raw);
        let faults = Faults::from_bits(raw);
        let button = PushButton::from_bits(raw);
        let flags = [
            status.reset_fault(),
            status.timer(),
            status.vindpm_stat(),
            status.cd_stat(),
            status.sys_en_stat(),
        ];
        assert_eq!(flags, [4, 3, 2, 1, 0].map(|at| at == bit));
        let flags = [faults.vin_ov(), faults.vin_uv(), faults.bat_uvlo(), faults.bat_ocp()];
        assert_eq!(flags, [7, 6, 5, 4].map(|at| at == bit));
        assert_eq!([button.wake1(), button.wake2()], [1, 0].map(|at| at == bit));
    }
}

#[test]
fn vin_uv_outlives_a_mask_change_and_is_reported_once() {
    wire(&[Read(0x01, 0x40), Write(0x01, 0x08), Read(0x01, 0x08), Read(0x01, 0x08)], |charger| {
        charger.set_input_overvoltage_interrupt_enabled(false).unwrap();
        assert!(charger.faults().read().unwrap().vin_uv());
        assert!(!charger.faults().read().unwrap().vin_uv());
    });
}

#[test]
fn status_follows_table_9_11() {
    use ChargeState::{Charging, Fault, Full, NoInput, NotCharging};
    // Registers 0x00 to 0x03.
    let scenarios = [
        ("charging", [0x41, 0x00, 0x88, 0x14], Charging, Health::Good),
        ("done", [0x81, 0x00, 0x88, 0x14], Full, Health::Good),
        ("ready", [0x01, 0x00, 0x88, 0x14], NotCharging, Health::Good),
        ("disabled by CE", [0x01, 0x00, 0x88, 0x16], NotCharging, Health::Good),
        ("disabled by CD", [0x03, 0x00, 0x88, 0x14], NotCharging, Health::Good),
        ("unplugged, STAT ready", [0x03, 0x40, 0x88, 0x14], NoInput, Health::Good),
        ("unplugged, STAT fault", [0xC3, 0x40, 0x88, 0x14], NoInput, Health::InputUndervoltage),
        ("unplugged while disabled", [0x03, 0x40, 0x88, 0x16], NoInput, Health::Good),
        ("overvoltage", [0xC1, 0x80, 0x88, 0x14], Fault, Health::InputOvervoltage),
        ("overvoltage while disabled", [0xC3, 0x80, 0x88, 0x16], Fault, Health::InputOvervoltage),
        ("safety timer", [0xC9, 0x00, 0x88, 0x14], Fault, Health::SafetyTimerExpired),
        ("cold or hot", [0xC1, 0x00, 0xA8, 0x14], Fault, Health::ColdOrHot),
        ("cold or hot under VINDPM", [0xC5, 0x00, 0xA8, 0x14], Fault, Health::ColdOrHot),
        ("cool", [0xC1, 0x00, 0xC8, 0x14], Charging, Health::Cool),
        ("warm", [0xC1, 0x00, 0xE8, 0x14], Charging, Health::Warm),
        ("cool, disabled by CE", [0xC1, 0x00, 0xC8, 0x16], NotCharging, Health::Cool),
        ("warm, disabled by CD", [0xC3, 0x00, 0xE8, 0x14], NotCharging, Health::Warm),
        ("VINDPM", [0xC5, 0x00, 0x88, 0x14], Charging, Health::Good),
        (
            "precharge of a flat cell",
            [0xC1, 0x20, 0x88, 0x14],
            Charging,
            Health::BatteryUndervoltage,
        ),
        ("battery overcurrent", [0x03, 0x10, 0x88, 0x14], NotCharging, Health::BatteryOvercurrent),
        ("fault without a flag", [0xC1, 0x00, 0x88, 0x14], Fault, Health::OtherFault),
        ("charging after old faults", [0x41, 0xE0, 0x88, 0x14], Charging, Health::Good),
        ("cool after a replug", [0xC1, 0x40, 0xC8, 0x14], Charging, Health::Cool),
        ("disabled after a replug", [0x01, 0x40, 0x88, 0x16], NotCharging, Health::Good),
    ];
    for (name, registers, state, health) in scenarios {
        let memory = chip(&(0..).zip(registers).collect::<Vec<_>>());
        assert_eq!(Bq25121a::new(memory).status(), Ok(Status::new(state, health)), "{name}");
    }
}

#[test]
fn status_remembers_a_lost_input_that_the_chip_shows_once() {
    let memory = chip(&[(0x00, 0x03), (0x01, 0x40)]);
    let mut charger = Bq25121a::new(memory.clone());
    assert_eq!(charger.status().unwrap().state, ChargeState::NoInput);
    memory.put(0x01, 0x40, 0x00);
    assert_eq!(charger.status().unwrap().state, ChargeState::NoInput);
    memory.put(0x00, 0xFF, 0x41);
    assert_eq!(charger.status().unwrap().state, ChargeState::Charging);
}
