//! The BQ21088 driver against its datasheet.

use embedded_hal_mock::eh1::i2c::Mock;
use regsmith::units::{Current, Duration, Ratio, Temperature, Voltage};
use regsmith::{ChargeState, Error, Health, Reading, Status};
use regsmith_devices::bq21088::*;

use super::Transfer::{Read, Write};
use super::{Field, Memory, Scenario, Transfer, listed, on_the_wire};

/// The headings of section 7.5.1, except for SYS_REG, whose figure and table agree on 0x40.
const RESET: [(u8, u8); 10] = [
    (0x03, 0x46),
    (0x04, 0x05),
    (0x05, 0x24),
    (0x06, 0x56),
    (0x07, 0x84),
    (0x08, 0x4D),
    (0x09, 0x11),
    (0x0A, 0x40),
    (0x0B, 0x00),
    (0x0C, 0x40),
];

fn wire<T>(transfers: &[Transfer], call: impl FnOnce(&mut Bq21088<Mock>) -> T) -> T {
    on_the_wire(0x6A, transfers, |bus| call(&mut Bq21088::new(bus)))
}

numeric! {
    charge_voltage_follows_vbatreg: Bq21088, charge_voltage, set_charge_voltage,
        Field::at(0x03, 6, 0),
        |code| Some((3_500_000 + code * 10_000).min(4_650_000));
    charge_current_follows_ichg: Bq21088, charge_current, set_charge_current, Field::at(0x04, 6, 0),
        |code| Some(1000 * if code + 5 <= 35 { code + 5 } else { 40 + (code - 31) * 10 });
    precharge_follows_iprechg: Bq21088, precharge_to_termination_ratio,
        set_precharge_to_termination_ratio,
        Field::at(0x05, 6, 6), listed(1_000_000, [2, 1]);
    termination_ratio_follows_iterm: Bq21088, termination_ratio, set_termination_ratio,
        Field::at(0x05, 5, 4), listed(10_000, [-1, 5, 10, 20]);
    vindpm_rounds_up: Bq21088, vindpm, set_vindpm, Field::at(0x05, 3, 2).rounding_up(),
        listed(1000, [-1, 4500, 4700]);
    thermal_regulation_follows_therm_reg: Bq21088, thermal_regulation, set_thermal_regulation,
        Field::at(0x05, 1, 0), listed(1000, [100, 80, 60]);
    overcurrent_limit_follows_ibat_ocp: Bq21088, battery_overcurrent_limit,
        set_battery_overcurrent_limit,
        Field::at(0x06, 7, 6), listed(1000, [500, 1000, 1500, 3000]);
    battery_uvlo_rounds_up: Bq21088, battery_uvlo, set_battery_uvlo,
        Field::at(0x06, 5, 3).rounding_up(), listed(100_000, [30, 30, 30, 28, 26, 24, 22, 20]);
    precharge_threshold_rounds_up: Bq21088, precharge_threshold, set_precharge_threshold,
        Field::at(0x07, 6, 6).rounding_up(), listed(1000, [3000, 2800]);
    recharge_threshold_follows_vrch: Bq21088, recharge_threshold, set_recharge_threshold,
        Field::at(0x07, 5, 5), listed(1000, [100, 200]);
    safety_timer_counts_hours: Bq21088, safety_timer, set_safety_timer,
        Field::at(0x07, 3, 2), listed(3_600_000_000, [3, 6, 12]);
    long_press_time_follows_mr_lpress: Bq21088, long_press_time, set_long_press_time,
        Field::at(0x08, 7, 6), listed(1_000_000, [5, 10, 15, 20]);
    autowake_time_follows_autowake: Bq21088, autowake_time, set_autowake_time,
        Field::at(0x08, 4, 3), listed(1000, [500, 1000, 2000, 4000]);
    input_current_limit_follows_ilim: Bq21088, input_current_limit, set_input_current_limit,
        Field::at(0x08, 2, 0), listed(1000, [50, 100, 200, 300, 400, 500, 665, 1050]);
    wake1_time_follows_wake1_tmr: Bq21088, wake1_time, set_wake1_time,
        Field::at(0x09, 2, 2).unkept(0x09, 0x80), listed(1000, [300, 1000]);
    wake2_time_follows_wake2_tmr: Bq21088, wake2_time, set_wake2_time,
        Field::at(0x09, 1, 1).unkept(0x09, 0x80), listed(1000, [2000, 3000]);
    system_voltage_follows_sys_reg_ctrl: Bq21088, system_voltage, set_system_voltage,
        Field::at(0x0A, 7, 5), listed(100_000, [-1, 44, 45, 46, 47, 48, 49]);
    hot_threshold_rounds_to_cooler: Bq21088, ts_hot_threshold, set_ts_hot_threshold,
        Field::at(0x0B, 7, 6), listed(1000, [60, 65, 50, 45]);
    cold_threshold_rounds_to_warmer: Bq21088, ts_cold_threshold, set_ts_cold_threshold,
        Field::at(0x0B, 5, 4).rounding_up(), |code| Some([0, 3000, 5000, -3000][code as usize]);
    warm_threshold_has_one_step: Bq21088, ts_warm_threshold, set_ts_warm_threshold,
        Field::at(0x0B, 3, 3), listed(1000, [45]);
    cool_threshold_has_one_step: Bq21088, ts_cool_threshold, set_ts_cool_threshold,
        Field::at(0x0B, 2, 2), listed(1000, [10]);
    cool_current_follows_ts_ichg: Bq21088, ts_cool_current_ratio, set_ts_cool_current_ratio,
        Field::at(0x0B, 1, 1), listed(10_000, [50, 20]);
    warm_reduction_rounds_up: Bq21088, ts_warm_voltage_reduction, set_ts_warm_voltage_reduction,
        Field::at(0x0B, 0, 0).rounding_up(), listed(1000, [100, 200]);
}

#[test]
fn switches_have_their_bit_and_polarity() {
    switches! { Bq21088;
        charging_enabled, set_charging_enabled: 0x04, 7, 0;
        charge_status_interrupt_enabled, set_charge_status_interrupt_enabled: 0x06, 2, 0;
        input_current_limit_interrupt_enabled, set_input_current_limit_interrupt_enabled: 0x06, 1,
            0;
        vindpm_interrupt_enabled, set_vindpm_interrupt_enabled: 0x06, 0, 0;
        ts_enabled, set_ts_enabled: 0x07, 7, 1;
        safety_timer_slowdown_enabled, set_safety_timer_slowdown_enabled: 0x07, 4, 1;
        reset_requires_input, set_reset_requires_input: 0x08, 5, 1;
        button_on_battery_enabled, set_button_on_battery_enabled: 0x09, 0, 1;
        plug_in_watchdog_enabled, set_plug_in_watchdog_enabled: 0x0A, 1, 1;
        dppm_enabled, set_dppm_enabled: 0x0A, 0, 0;
        ts_interrupt_enabled, set_ts_interrupt_enabled: 0x0C, 7, 0;
        thermal_regulation_interrupt_enabled, set_thermal_regulation_interrupt_enabled: 0x0C, 6, 0;
        battery_fault_interrupt_enabled, set_battery_fault_interrupt_enabled: 0x0C, 5, 0;
        power_good_interrupt_enabled, set_power_good_interrupt_enabled: 0x0C, 4, 0;
    }
}

#[test]
fn names_have_their_codes() {
    choices! { Bq21088;
        termination_ratio, set_termination_ratio_mode: 0x05, 4 => [0: ItermMode::Disabled];
        vindpm, set_vindpm_mode: 0x05, 2 =>
            [0: VindpmMode::BatteryTracking, 3: VindpmMode::Disabled];
        thermal_regulation, set_thermal_regulation_mode: 0x05, 0 => [3: ThermRegMode::Disabled];
        safety_timer, set_safety_timer_mode: 0x07, 2 => [3: SafetyTimerMode::Disabled];
        watchdog, set_watchdog: 0x07, 0 => [0: WatchdogSel::SoftwareReset160s,
            1: WatchdogSel::HardwareReset160s,
            2: WatchdogSel::HardwareReset40s, 3: WatchdogSel::Disabled];
        long_press_action, set_long_press_action: 0x09, 3 => [0: PbLpressAction::Nothing,
            1: PbLpressAction::HardwareReset, 2: PbLpressAction::Ship, 3: PbLpressAction::Shutdown];
        system_voltage, set_system_voltage_mode: 0x0A, 5 =>
            [0: SysRegCtrlMode::BatteryTracking, 7: SysRegCtrlMode::PassThrough];
        system_source, set_system_source: 0x0A, 2 =>
            [0: SysMode::Normal, 1: SysMode::BatteryOnly, 2: SysMode::Floating,
                3: SysMode::PulledDown];
        ts_warm_threshold, set_ts_warm_threshold_mode: 0x0B, 3 => [1: TsWarmMode::Disabled];
        ts_cool_threshold, set_ts_cool_threshold_mode: 0x0B, 2 => [1: TsCoolMode::Disabled];
    }
}

#[test]
fn status_bits_and_flags_lie_where_the_figures_put_them() {
    bits! {
        Stat0: [7: ts_open_stat, 4: ilim_active_stat, 3: vdppm_active_stat, 2: vindpm_active_stat,
            1: thermreg_active_stat, 0: vin_pgood_stat];
        Stat1: [7: vin_ovp_stat, 6: buvlo_stat, 2: safety_tmr_fault_flag, 1: wake1_flag,
            0: wake2_flag];
        Flag0: [7: ts_fault, 6: ilim_active_flag, 5: vdppm_active_flag, 4: vindpm_active_flag,
            3: thermreg_active_flag, 2: vin_ovp_fault_flag, 1: buvlo_fault_flag, 0: bat_ocp_fault];
    }
    assert_eq!(
        [0x00, 0x20, 0x40, 0x60].map(|bits| Stat0::from_bits(bits).chg_stat()),
        [
            ChgStat::NotCharging,
            ChgStat::ConstantCurrent,
            ChgStat::ConstantVoltage,
            ChgStat::DoneOrDisabled
        ]
    );
}

#[test]
fn registers_have_their_address_and_reset_value() {
    registers! { Bq21088;
        stat0, Stat0: 0x00, 0x00;
        stat1, Stat1: 0x01, 0x00;
        flag0, Flag0: 0x02, 0x00;
        vbat_ctrl, VbatCtrl: 0x03, 0x46;
        ichg_ctrl, IchgCtrl: 0x04, 0x05;
        chargectrl0, Chargectrl0: 0x05, 0x24;
        chargectrl1, Chargectrl1: 0x06, 0x56;
        ic_ctrl, IcCtrl: 0x07, 0x84;
        tmr_ilim, TmrIlim: 0x08, 0x4D;
        ship_rst, ShipRst: 0x09, 0x11;
        sys_reg, SysReg: 0x0A, 0x40;
        ts_control, TsControl: 0x0B, 0x00;
        mask_id, MaskId: 0x0C, 0x40;
    }
}

#[test]
fn a_reset_chip_has_the_defaults_stated_in_words() {
    let mut charger = Bq21088::new(Memory::holding(&RESET));
    assert_eq!(charger.charge_voltage(), Ok(Voltage::from_millivolts(4200)));
    assert_eq!(charger.charge_current(), Ok(Current::from_milliamps(10)));
    // Section 6.5: termination at 10 % of the charge current, and precharge at 20 %.
    assert_eq!(charger.termination_ratio(), Ok(Reading::Value(Ratio::from_percent(10))));
    assert_eq!(charger.precharge_to_termination_ratio(), Ok(Ratio::from_percent(200)));
    assert_eq!(charger.watchdog(), Ok(WatchdogSel::SoftwareReset160s));
    assert_eq!(charger.wake2_time(), Ok(Duration::from_secs(2)));
    assert_eq!(charger.system_voltage(), Ok(Reading::Value(Voltage::from_millivolts(4500))));
    assert_eq!(charger.system_source(), Ok(SysMode::Normal));
    assert_eq!(charger.ts_cold_threshold(), Ok(Temperature::from_celsius(0)));
    assert_eq!(charger.ts_cool_threshold(), Ok(Reading::Value(Temperature::from_celsius(10))));
    assert_eq!(charger.ts_warm_threshold(), Ok(Reading::Value(Temperature::from_celsius(45))));
    assert_eq!(charger.ts_hot_threshold(), Ok(Temperature::from_celsius(60)));
}

#[test]
fn setters_send_the_datasheets_bytes() {
    let mv = Voltage::from_millivolts;
    let ma = Current::from_milliamps;
    assert_eq!(
        wire(&[Read(0x03, 0x46), Write(0x03, 0x55)], |c| c.set_charge_voltage(mv(4350))),
        Ok(mv(4350))
    );
    assert_eq!(
        wire(&[Read(0x04, 0x85), Write(0x04, 0xCD)], |c| c.set_charge_current(ma(500))),
        Ok(ma(500))
    );
    assert_eq!(
        wire(&[Read(0x06, 0x56), Write(0x06, 0x5E)], |c| c.set_battery_uvlo(mv(2700))),
        Ok(mv(2800))
    );
    assert_eq!(
        wire(&[Read(0x08, 0x4D), Write(0x08, 0x4F)], |c| c.set_input_current_limit(ma(1050))),
        Ok(ma(1050))
    );
    assert_eq!(
        wire(&[Read(0x04, 0x05), Write(0x04, 0x85)], |c| c.set_charging_enabled(false)),
        Ok(())
    );
}

#[test]
fn getters_read_one_register() {
    assert_eq!(
        wire(&[Read(0x03, 0x0F)], |c| c.charge_voltage()),
        Ok(Voltage::from_millivolts(3650))
    );
    assert_eq!(wire(&[Read(0x04, 0xFF)], |c| c.charge_current()), Ok(Current::from_amps(1)));
    assert_eq!(wire(&[Read(0x04, 0xFF)], |c| c.charging_enabled()), Ok(false));
    assert_eq!(
        wire(&[Read(0x08, 0x4D)], |c| c.input_current_limit()),
        Ok(Current::from_milliamps(500))
    );
}

#[test]
fn a_request_in_the_gap_of_ichg_gives_35_ma() {
    for request in (36..=39).map(Current::from_milliamps) {
        let applied =
            wire(&[Read(0x04, 0x05), Write(0x04, 0x1E)], |c| c.set_charge_current(request));
        assert_eq!(applied, Ok(Current::from_milliamps(35)));
    }
}

#[test]
fn a_wild_request_never_reaches_the_bus() {
    for request in [100, 0, -4200, i32::MIN, i32::MAX] {
        assert_eq!(
            wire(&[], |c| c.set_charge_voltage(Voltage::from_millivolts(request))),
            Err(Error::OutOfRange)
        );
        assert_eq!(
            wire(&[], |c| c.set_charge_current(Current::from_microamps(request))),
            Err(Error::OutOfRange)
        );
    }
}

#[test]
fn actions_send_the_datasheets_bytes() {
    assert_eq!(wire(&[Read(0x09, 0x11), Write(0x09, 0x91)], |c| c.software_reset()), Ok(()));
    assert_eq!(wire(&[Read(0x09, 0x11), Write(0x09, 0x71)], |c| c.hardware_reset()), Ok(()));
    assert_eq!(wire(&[Read(0x09, 0x11), Write(0x09, 0x51)], |c| c.enter_ship_mode()), Ok(()));
    assert_eq!(wire(&[Read(0x09, 0x51), Write(0x09, 0x31)], |c| c.enter_shutdown_mode()), Ok(()));
    assert_eq!(wire(&[Read(0x09, 0x51), Write(0x09, 0x11)], |c| c.cancel_ship_mode()), Ok(()));
    assert_eq!(wire(&[Read(0x00, 0x21)], |c| c.feed_watchdog()), Ok(()));
    assert_eq!(wire(&[Read(0x07, 0x84), Write(0x07, 0x87)], |c| c.disable_watchdog()), Ok(()));
}

#[test]
fn only_the_two_printed_identities_pass() {
    for id in 0..16 {
        let expected = if id == 0 || id == 4 { Ok(()) } else { Err(Error::Unexpected) };
        assert_eq!(wire(&[Read(0x0C, 0x40 | id)], |c| c.check_identity()), expected);
    }
}

#[test]
fn a_setter_keeps_a_ship_request_and_drops_the_reset_bit() {
    assert_eq!(
        wire(&[Read(0x09, 0xD1), Write(0x09, 0x50)], |c| c.set_button_on_battery_enabled(false)),
        Ok(())
    );
}

#[test]
fn status_gives_the_obvious_answer() {
    use ChargeState::{Charging, Fault, Full, NoInput, NotCharging};
    let disabled = (0x04, 0x85);
    let ts_off = (0x07, 0x04);
    let scenarios: &[Scenario] = &[
        ("constant current", &[(0, 0x21)], Charging, Health::Good),
        ("constant voltage", &[(0, 0x41)], Charging, Health::Good),
        ("every loop limiting", &[(0, 0x3F), (2, 0x78)], Charging, Health::Good),
        ("full", &[(0, 0x61)], Full, Health::Good),
        ("disabled", &[(0, 0x61), disabled], NotCharging, Health::Good),
        ("idle", &[(0, 0x01)], NotCharging, Health::Good),
        ("no input", &[(0, 0x00)], NoInput, Health::Good),
        ("no input, disabled", &[(0, 0x60), disabled], NoInput, Health::Good),
        ("overvoltage", &[(0, 0x00), (1, 0x80), (2, 0x04)], Fault, Health::InputOvervoltage),
        ("faults that are over", &[(0, 0x21), (2, 0x86)], Charging, Health::Good),
        ("hot", &[(0, 0x01), (1, 0x08)], Fault, Health::ColdOrHot),
        ("hot, disabled", &[(0, 0x61), (1, 0x08), disabled], NotCharging, Health::ColdOrHot),
        ("hot, TS_EN clear", &[(0, 0x21), (1, 0x08), ts_off], Charging, Health::ColdOrHot),
        ("cool", &[(0, 0x21), (1, 0x10)], Charging, Health::Cool),
        ("warm", &[(0, 0x41), (1, 0x18)], Charging, Health::Warm),
        ("open thermistor", &[(0, 0x81), (1, 0x08)], Fault, Health::ThermistorOpen),
        (
            "open thermistor, TS_EN clear",
            &[(0, 0xA1), (1, 0x08), ts_off],
            Charging,
            Health::ThermistorOpen,
        ),
        ("flat cell", &[(0, 0xA1), (1, 0x40)], Charging, Health::BatteryUndervoltage),
        ("safety timer", &[(0, 0x01), (1, 0x04)], Fault, Health::SafetyTimerExpired),
        (
            "safety timer, no thermistor",
            &[(0, 0x81), (1, 0x0C), ts_off],
            Fault,
            Health::SafetyTimerExpired,
        ),
        ("overcurrent", &[(0, 0x00), (2, 0x01)], NoInput, Health::BatteryOvercurrent),
    ];
    for &(name, registers, state, health) in scenarios {
        let mut charger = Bq21088::new(Memory::holding(RESET.iter().chain(registers)));
        assert_eq!(charger.status(), Ok(Status::new(state, health)), "{name}");
    }
}

#[test]
fn status_leaves_every_flag_for_the_caller() {
    let memory = Memory::holding(&[(0x01, 0x07), (0x02, 0xFF)]);
    let mut charger = Bq21088::new(memory.clone());
    charger.status().unwrap();
    memory.put(0x01, 0xFF, 0);
    memory.put(0x02, 0xFF, 0);
    for expected in [(0x07, 0xFF), (0, 0)] {
        assert_eq!(
            (charger.stat1().read().unwrap().bits(), charger.flag0().read().unwrap().bits()),
            expected
        );
    }
}
