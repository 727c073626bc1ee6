//! The BQ21061 driver against its datasheet, and against the registers of a real chip.

use embedded_hal_mock::eh1::i2c::Mock;
use regsmith::units::{Current, Ratio, Voltage};
use regsmith::{ChargeState, Error, Health, Reading, Status, UnknownCode};
use regsmith_devices::bq21061::*;

use super::Transfer::{Read, Write};
use super::{Field, Memory, Scenario, Transfer, listed, on_the_wire};

/// A chip at its defaults with an input, from TI E2E thread 867772. The registers left out read 0.
const DUMP: [(u8, u8); 19] = [
    (0x00, 0x01),
    (0x09, 0x71),
    (0x12, 0x3C),
    (0x13, 0x08),
    (0x14, 0x02),
    (0x15, 0x14),
    (0x17, 0x82),
    (0x18, 0xC2),
    (0x19, 0x06),
    (0x1D, 0xB0),
    (0x30, 0x2A),
    (0x35, 0x10),
    (0x37, 0x40),
    (0x61, 0x34),
    (0x62, 0x7C),
    (0x63, 0x6D),
    (0x64, 0x38),
    (0x65, 0x27),
    (0x6F, 0x3A),
];

fn wire<T>(transfers: &[Transfer], call: impl FnOnce(&mut Bq21061<Mock>) -> T) -> T {
    on_the_wire(0x6B, transfers, |bus| call(&mut Bq21061::new(bus)))
}

/// A current whose code has `bits` bits, with ICHARGE_RANGE above them.
fn ranged(bits: u32) -> impl Fn(i64) -> Option<i64> {
    move |code| {
        Some((code % (1 << bits) * if code >> bits == 0 { 1250 } else { 2500 }).min(500_000))
    }
}

/// A TS threshold, whose top bit weighs 600 mV, to the nearest µV.
fn ts_voltage(code: i64) -> Option<i64> {
    Some((code * 600_000 + 64) / 128)
}

fn ts_threshold(address: u8) -> Field {
    Field::at(address, 7, 0).offering(1, i64::MAX)
}

numeric! {
    charge_voltage_follows_vbat_reg: Bq21061, charge_voltage, set_charge_voltage,
        Field::at(0x12, 6, 0),
        |code| Some((3_600_000 + code * 10_000).min(4_600_000));
    charge_current_spans_both_ranges: Bq21061, charge_current, set_charge_current,
        Field::at(0x14, 7, 7).then(0x13, 7, 0).offering(1250, 500_000).given(0x14, 0x9F, 0x02)
            .unkept(0x14, 0x1F),
        ranged(8);
    precharge_current_spans_both_ranges: Bq21061, precharge_current, set_precharge_current,
        Field::at(0x14, 7, 7).then(0x14, 4, 0).offering(1250, 77_500)
            .given(0x14, 0x80, 0).given(0x13, 0xFF, 0x08).unkept(0x13, 0xFF),
        ranged(5);
    termination_ratio_follows_iterm: Bq21061, termination_ratio, set_termination_ratio,
        Field::at(0x15, 5, 1),
        |code| (code != 0).then_some(code * 10_000);
    precharge_threshold_rounds_up: Bq21061, precharge_threshold, set_precharge_threshold,
        Field::at(0x16, 5, 5).rounding_up(), listed(1000, [3000, 2800]);
    overcurrent_limit_follows_ibat_ocp_ilim: Bq21061, battery_overcurrent_limit,
        set_battery_overcurrent_limit,
        Field::at(0x16, 4, 3), listed(1000, [1200, 1500]);
    battery_uvlo_rounds_up: Bq21061, battery_uvlo, set_battery_uvlo,
        Field::at(0x16, 2, 0).rounding_up(), listed(100_000, [30, 30, 30, 28, 26, 24, 22]);
    recharge_threshold_follows_vrh_thresh: Bq21061, recharge_threshold, set_recharge_threshold,
        Field::at(0x17, 5, 5), listed(1000, [140, 200]);
    safety_timer_counts_hours: Bq21061, safety_timer, set_safety_timer,
        Field::at(0x17, 2, 1), listed(3_600_000_000, [3, 6, 12]);
    vindpm_rounds_up: Bq21061, vindpm, set_vindpm,
        Field::at(0x18, 6, 4).rounding_up(), listed(100_000, [42, 43, 44, 45, 46, 47, 48, 49]);
    thermal_regulation_follows_therm_reg: Bq21061, thermal_regulation, set_thermal_regulation,
        Field::at(0x18, 2, 0), listed(1000, [80, 85, 90, 95, 100, 105, 110]);
    input_current_limit_follows_ilim: Bq21061, input_current_limit, set_input_current_limit,
        Field::at(0x19, 2, 0), listed(1000, [50, 100, 150, 200, 300, 400, 500, 600]);
    ldo_voltage_changes_whether_on_or_off: Bq21061, ldo_voltage, set_ldo_voltage,
        Field::at(0x1D, 6, 2),
        |code| Some(600_000 + code * 100_000);
    wake1_time_follows_its_timer: Bq21061, wake1_time, set_wake1_time, Field::at(0x30, 6, 6),
        listed(1000, [125, 500]);
    wake2_time_follows_its_timer: Bq21061, wake2_time, set_wake2_time, Field::at(0x30, 5, 5),
        listed(1_000_000, [1, 2]);
    warning_time_follows_mr_reset_warn: Bq21061, reset_warning_time, set_reset_warning_time,
        Field::at(0x30, 4, 3), listed(1000, [500, 1000, 1500, 2000]);
    long_press_time_follows_mr_hw_reset: Bq21061, long_press_time, set_long_press_time,
        Field::at(0x30, 2, 1), listed(1_000_000, [4, 8, 10, 14]);
    autowake_time_follows_autowake: Bq21061, autowake_time, set_autowake_time,
        Field::at(0x35, 5, 4).unkept(0x35, 0x03), listed(1000, [600, 1200, 2400, 5000]);
    system_voltage_follows_pmid_reg_ctrl: Bq21061, system_voltage, set_system_voltage,
        Field::at(0x37, 7, 5).rounding_up(), listed(100_000, [-1, 44, 45, 46, 47, 48, 49]);
    warm_reduction_rounds_up: Bq21061, ts_warm_voltage_reduction, set_ts_warm_voltage_reduction,
        Field::at(0x61, 6, 4).rounding_up(), listed(1000, [-1, 50, 100, 150, 200, 250, 300, 350]);
    cool_current_follows_ts_ichrg: Bq21061, ts_cool_current_ratio, set_ts_cool_current_ratio,
        Field::at(0x61, 2, 0), listed(1000, [1000, 875, 750, 625, 500, 375, 250, 125]);
    cold_threshold_rounds_to_warmer: Bq21061, ts_cold_threshold, set_ts_cold_threshold,
        ts_threshold(0x62), ts_voltage;
    cool_threshold_rounds_to_warmer: Bq21061, ts_cool_threshold, set_ts_cool_threshold,
        ts_threshold(0x63), ts_voltage;
    warm_threshold_rounds_to_cooler: Bq21061, ts_warm_threshold, set_ts_warm_threshold,
        ts_threshold(0x64).rounding_up(), ts_voltage;
    hot_threshold_rounds_to_cooler: Bq21061, ts_hot_threshold, set_ts_hot_threshold,
        ts_threshold(0x65).rounding_up(), ts_voltage;
}

#[test]
fn switches_have_their_bit_and_polarity() {
    switches! { Bq21061;
        constant_voltage_interrupt_enabled, set_constant_voltage_interrupt_enabled: 0x07, 6, 0;
        charge_done_interrupt_enabled, set_charge_done_interrupt_enabled: 0x07, 5, 0;
        input_current_limit_interrupt_enabled, set_input_current_limit_interrupt_enabled: 0x07, 4,
            0;
        dppm_interrupt_enabled, set_dppm_interrupt_enabled: 0x07, 3, 0;
        vindpm_interrupt_enabled, set_vindpm_interrupt_enabled: 0x07, 2, 0;
        thermal_regulation_interrupt_enabled, set_thermal_regulation_interrupt_enabled: 0x07, 1, 0;
        power_good_interrupt_enabled, set_power_good_interrupt_enabled: 0x07, 0, 0;
        input_overvoltage_interrupt_enabled, set_input_overvoltage_interrupt_enabled: 0x08, 7, 0;
        battery_overcurrent_interrupt_enabled, set_battery_overcurrent_interrupt_enabled: 0x08, 5,
            0;
        battery_uvlo_interrupt_enabled, set_battery_uvlo_interrupt_enabled: 0x08, 4, 0;
        ts_cold_interrupt_enabled, set_ts_cold_interrupt_enabled: 0x08, 3, 0;
        ts_cool_interrupt_enabled, set_ts_cool_interrupt_enabled: 0x08, 2, 0;
        ts_warm_interrupt_enabled, set_ts_warm_interrupt_enabled: 0x08, 1, 0;
        ts_hot_interrupt_enabled, set_ts_hot_interrupt_enabled: 0x08, 0, 0;
        ts_open_interrupt_enabled, set_ts_open_interrupt_enabled: 0x09, 0, 0;
        watchdog_interrupt_enabled, set_watchdog_interrupt_enabled: 0x0A, 6, 0;
        safety_timer_interrupt_enabled, set_safety_timer_interrupt_enabled: 0x0A, 5, 0;
        ldo_overcurrent_interrupt_enabled, set_ldo_overcurrent_interrupt_enabled: 0x0A, 4, 0;
        wake1_interrupt_enabled, set_wake1_interrupt_enabled: 0x0A, 2, 0;
        wake2_interrupt_enabled, set_wake2_interrupt_enabled: 0x0A, 1, 0;
        reset_warning_interrupt_enabled, set_reset_warning_interrupt_enabled: 0x0A, 0, 0;
        termination_enabled, set_termination_enabled: 0x15, 0, 0;
        ts_enabled, set_ts_enabled: 0x17, 7, 1;
        watchdog_enabled, set_watchdog_enabled: 0x17, 4, 0;
        safety_timer_slowdown_enabled, set_safety_timer_slowdown_enabled: 0x17, 3, 1;
        vindpm_enabled, set_vindpm_enabled: 0x18, 7, 0;
        dppm_enabled, set_dppm_enabled: 0x18, 3, 0;
        ldo_enabled, set_ldo_enabled: 0x1D, 7, 1;
        reset_requires_input, set_reset_requires_input: 0x30, 7, 1;
        interrupts_enabled, set_interrupts_enabled: 0x35, 2, 0;
        pg_released, set_pg_released: 0x37, 4, 1;
        plug_in_watchdog_enabled, set_plug_in_watchdog_enabled: 0x37, 1, 1;
        charging_enabled, set_charging_enabled: 0x37, 0, 0;
    }
}

#[test]
fn names_have_their_codes() {
    choices! { Bq21061;
        battery_overcurrent_limit, set_battery_overcurrent_limit_mode: 0x16, 3 =>
            [2: IbatOcpIlimMode::Disabled];
        battery_uvlo, set_battery_uvlo_mode: 0x16, 0 => [7: BuvloMode::Disabled];
        ts_mode, set_ts_mode: 0x17, 6 => [0: TsControlMode::Jeita, 1: TsControlMode::HotColdOnly];
        safety_timer, set_safety_timer_mode: 0x17, 1 => [3: SafetyTimerLimitMode::Disabled];
        thermal_regulation, set_thermal_regulation_mode: 0x18, 0 => [7: ThermRegMode::Disabled];
        ldo_mode, set_ldo_mode: 0x1D, 1 =>
            [0: LdoSwitchConfig::Ldo, 1: LdoSwitchConfig::LoadSwitch];
        long_press_action, set_long_press_action: 0x36, 6 =>
            [0: MrLpressAction::HardwareReset, 1: MrLpressAction::Nothing, 2: MrLpressAction::Ship];
        pg_mode, set_pg_mode: 0x36, 2 =>
            [0: PgMode::PowerGood, 1: PgMode::Button, 2: PgMode::GeneralPurpose];
        system_source, set_system_source: 0x36, 0 =>
            [0: PmidMode::Normal, 1: PmidMode::BatteryOnly, 2: PmidMode::Floating,
                3: PmidMode::PulledDown];
        system_voltage, set_system_voltage_mode: 0x37, 5 =>
            [0: PmidRegCtrlMode::BatteryTracking, 7: PmidRegCtrlMode::PassThrough];
        ts_warm_voltage_reduction, set_ts_warm_voltage_reduction_mode: 0x61, 4 =>
            [0: TsVbatRegMode::NoReduction];
    }
    let mut all_ones = Bq21061::new(Memory::filled(0xFF));
    assert_eq!(all_ones.battery_overcurrent_limit(), Ok(Reading::Mode(IbatOcpIlimMode::Disabled)));
    assert_eq!(all_ones.long_press_action(), Ok(MrLpressAction::Ship));
    assert_eq!(all_ones.pg_mode(), Ok(PgMode::GeneralPurpose));
}

#[test]
fn status_bits_and_flags_lie_where_the_figures_put_them() {
    bits! {
        Stat0: [6: chrg_cv_stat, 5: charge_done_stat, 4: iinlim_active_stat, 3: vdppm_active_stat,
            2: vindpm_active_stat, 1: thermreg_active_stat, 0: vin_pgood_stat];
        Stat1: [7: vin_ovp_fault_stat, 5: bat_ocp_fault_stat, 4: bat_uvlo_fault_stat,
            3: ts_cold_stat,
            2: ts_cool_stat, 1: ts_warm_stat, 0: ts_hot_stat];
        Stat2: [0: ts_open_stat];
        Flag0: [6: chrg_cv_flag, 5: charge_done_flag, 4: iinlim_active_flag, 3: vdppm_active_flag,
            2: vindpm_active_flag, 1: thermreg_active_flag, 0: vin_pgood_flag];
        Flag1: [7: vin_ovp_fault_flag, 5: bat_ocp_fault_flag, 4: bat_uvlo_fault_flag,
            3: ts_cold_flag,
            2: ts_cool_flag, 1: ts_warm_flag, 0: ts_hot_flag];
        Flag2: [0: ts_open_flag];
        Flag3: [6: wd_fault_flag, 5: safety_tmr_fault_flag, 4: ldo_ocp_fault_flag,
            2: mrwake1_timeout_flag,
            1: mrwake2_timeout_flag, 0: mrreset_warn_flag];
    }
}

#[test]
fn registers_have_their_address_and_reset_value() {
    registers! { Bq21061;
        stat0, Stat0: 0x00, 0x00;
        stat1, Stat1: 0x01, 0x00;
        stat2, Stat2: 0x02, 0x00;
        flag0, Flag0: 0x03, 0x00;
        flag1, Flag1: 0x04, 0x00;
        flag2, Flag2: 0x05, 0x00;
        flag3, Flag3: 0x06, 0x00;
        mask0, Mask0: 0x07, 0x00;
        mask1, Mask1: 0x08, 0x00;
        mask2, Mask2: 0x09, 0x71;
        mask3, Mask3: 0x0A, 0x00;
        vbat_ctrl, VbatCtrl: 0x12, 0x3C;
        ichg_ctrl, IchgCtrl: 0x13, 0x08;
        pchrgctrl, Pchrgctrl: 0x14, 0x02;
        termctrl, Termctrl: 0x15, 0x14;
        buvlo, Buvlo: 0x16, 0x00;
        chargerctrl0, Chargerctrl0: 0x17, 0x82;
        chargerctrl1, Chargerctrl1: 0x18, 0xC2;
        ilimctrl, Ilimctrl: 0x19, 0x06;
        ldoctrl, Ldoctrl: 0x1D, 0xB0;
        mrctrl, Mrctrl: 0x30, 0x2A;
        icctrl0, Icctrl0: 0x35, 0x10;
        icctrl1, Icctrl1: 0x36, 0x00;
        icctrl2, Icctrl2: 0x37, 0x40;
        ts_fastchgctrl, TsFastchgctrl: 0x61, 0x34;
        ts_cold, TsCold: 0x62, 0x7C;
        ts_cool, TsCool: 0x63, 0x6D;
        ts_warm, TsWarm: 0x64, 0x38;
        ts_hot, TsHot: 0x65, 0x27;
        device_id, DeviceId: 0x6F, 0x3A;
    }
}

#[test]
fn a_real_chip_has_the_defaults_stated_in_words() {
    let mut charger = Bq21061::new(Memory::holding(&DUMP));
    assert_eq!(charger.check_identity(), Ok(()));
    assert_eq!(charger.charge_voltage(), Ok(Voltage::from_millivolts(4200)));
    assert_eq!(charger.charge_current(), Ok(Current::from_milliamps(10)));
    assert_eq!(charger.precharge_current(), Ok(Current::from_microamps(2500)));
    assert_eq!(charger.termination_ratio(), Ok(Ratio::from_percent(10)));
    assert_eq!(charger.ldo_voltage(), Ok(Voltage::from_millivolts(1800)));
    assert_eq!(charger.system_voltage(), Ok(Reading::Value(Voltage::from_millivolts(4500))));
    assert_eq!(charger.vindpm_enabled(), Ok(false));
    assert_eq!(charger.watchdog_enabled(), Ok(true));
    assert_eq!(charger.plug_in_watchdog_enabled(), Ok(false));
    assert_eq!(charger.pg_mode(), Ok(PgMode::PowerGood));
}

#[test]
fn a_real_chips_ts_thresholds_lie_within_a_step_below_table_7_4() {
    let mut chip = Bq21061::new(Memory::holding(&DUMP));
    let read = [
        chip.ts_cold_threshold(),
        chip.ts_cool_threshold(),
        chip.ts_warm_threshold(),
        chip.ts_hot_threshold(),
    ];
    for (read, stated) in read.into_iter().zip([585_000, 514_000, 265_000, 185_000]) {
        assert!((0..4688).contains(&(stated - read.unwrap().microvolts())), "{read:?}");
    }
}

#[test]
fn setters_send_the_datasheets_bytes() {
    let mv = Voltage::from_millivolts;
    let ma = Current::from_milliamps;
    assert_eq!(
        wire(&[Read(0x12, 0x3C), Write(0x12, 0x4B)], |c| c.set_charge_voltage(mv(4350))),
        Ok(mv(4350))
    );
    assert_eq!(
        wire(&[Read(0x16, 0x00), Write(0x16, 0x03)], |c| c.set_battery_uvlo(mv(2700))),
        Ok(mv(2800))
    );
    assert_eq!(
        wire(&[Read(0x19, 0x06), Write(0x19, 0x01)], |c| c.set_input_current_limit(ma(100))),
        Ok(ma(100))
    );
    assert_eq!(
        wire(&[Read(0x1D, 0xB0), Write(0x1D, 0xEC)], |c| c.set_ldo_voltage(mv(3300))),
        Ok(mv(3300))
    );
    assert_eq!(
        wire(&[Read(0x37, 0x40), Write(0x37, 0x41)], |c| c.set_charging_enabled(false)),
        Ok(())
    );
    assert_eq!(
        wire(&[Read(0x09, 0x71), Write(0x09, 0x70)], |c| c.set_ts_open_interrupt_enabled(true)),
        Ok(())
    );
    // Section 7.3.11 gives 0b1100 for 15 mA.
    let transfers = [Read(0x13, 0x08), Read(0x14, 0x02), Write(0x13, 0b1100)];
    assert_eq!(wire(&transfers, |c| c.set_charge_current(ma(15))), Ok(ma(15)));
}

#[test]
fn getters_read_only_what_they_need() {
    assert_eq!(
        wire(&[Read(0x12, 0x7F)], |c| c.charge_voltage()),
        Ok(Voltage::from_millivolts(4600))
    );
    assert_eq!(
        wire(&[Read(0x13, 0xA0), Read(0x14, 0x81)], |c| c.charge_current()),
        Ok(Current::from_milliamps(400))
    );
    assert_eq!(
        wire(&[Read(0x14, 0x9F)], |c| c.precharge_current()),
        Ok(Current::from_microamps(77_500))
    );
    assert_eq!(
        wire(&[Read(0x15, 0x00)], |c| c.termination_ratio()),
        Err(Error::UnknownCode(UnknownCode(0)))
    );
}

#[test]
fn a_change_of_range_keeps_the_other_current() {
    let ma = Current::from_milliamps;
    let memory = Memory::holding(&DUMP);
    assert_eq!(Bq21061::new(memory.clone()).set_charge_current(ma(400)), Ok(ma(400)));
    assert_eq!((memory.get(0x13), memory.get(0x14), memory.writes()), (160, 0x81, 2));
    // ICHG halves first, or the new range would double it to 20 mA for a moment.
    let transfers = [Read(0x13, 0x08), Read(0x14, 0x02), Write(0x13, 0x04), Write(0x14, 0x94)];
    assert_eq!(wire(&transfers, |c| c.set_precharge_current(ma(50))), Ok(ma(50)));
}

#[test]
fn a_range_that_cannot_hold_the_other_current_is_refused() {
    let refused = wire(&[Read(0x13, 0x08), Read(0x14, 0x01)], |c| {
        c.set_charge_current(Current::from_milliamps(400))
    });
    assert_eq!(refused, Err(Error::OutOfRange));
}

#[test]
fn the_ldo_becomes_a_switch_only_while_off() {
    assert_eq!(
        wire(&[Read(0x1D, 0xB0)], |c| c.set_ldo_mode(LdoSwitchConfig::LoadSwitch)),
        Err(Error::Precondition)
    );
    assert_eq!(
        wire(&[Read(0x1D, 0x30), Write(0x1D, 0x32)], |c| c
            .set_ldo_mode(LdoSwitchConfig::LoadSwitch)),
        Ok(())
    );
}

#[test]
fn actions_send_the_datasheets_bytes() {
    assert_eq!(wire(&[Read(0x35, 0x10), Write(0x35, 0x11)], |c| c.software_reset()), Ok(()));
    assert_eq!(wire(&[Read(0x35, 0x10), Write(0x35, 0x12)], |c| c.hardware_reset()), Ok(()));
    assert_eq!(wire(&[Read(0x35, 0x10), Write(0x35, 0x90)], |c| c.enter_ship_mode()), Ok(()));
    assert_eq!(wire(&[Read(0x35, 0x90), Write(0x35, 0x10)], |c| c.cancel_ship_mode()), Ok(()));
    assert_eq!(wire(&[Read(0x00, 0x01)], |c| c.feed_watchdog()), Ok(()));
    assert_eq!(wire(&[Read(0x17, 0x82), Write(0x17, 0x92)], |c| c.disable_watchdog()), Ok(()));
    assert_eq!(wire(&[Read(0x6F, 0x3A)], |c| c.check_identity()), Ok(()));
    assert_eq!(wire(&[Read(0x6F, 0xFF)], |c| c.check_identity()), Err(Error::Unexpected));
}

#[test]
fn a_setter_keeps_a_ship_request_and_drops_the_reset_bits() {
    assert_eq!(
        wire(&[Read(0x35, 0x93), Write(0x35, 0x94)], |c| c.set_interrupts_enabled(false)),
        Ok(())
    );
}

#[test]
fn status_gives_the_obvious_answer() {
    use ChargeState::{Charging, Fault, Full, NoInput, NotCharging};
    let disabled = (0x37, 0x41);
    let ts_off = (0x17, 0x02);
    let scenarios: &[Scenario] = &[
        ("the real chip", &[], Charging, Health::Good),
        ("constant voltage", &[(0, 0x41)], Charging, Health::Good),
        ("every loop limiting", &[(0, 0x1F)], Charging, Health::Good),
        ("full", &[(0, 0x21)], Full, Health::Good),
        ("disabled", &[disabled], NotCharging, Health::Good),
        ("PMID from the battery", &[(0x36, 0x01)], NotCharging, Health::Good),
        ("no input", &[(0, 0x00)], NoInput, Health::Good),
        ("no input, disabled", &[(0, 0x00), disabled], NoInput, Health::Good),
        ("overvoltage", &[(0, 0x00), (1, 0x80)], Fault, Health::InputOvervoltage),
        ("faults that are over", &[(4, 0xBF), (5, 0x01)], Charging, Health::Good),
        ("hot", &[(1, 0x01)], Fault, Health::Hot),
        ("hot, disabled", &[(1, 0x01), disabled], NotCharging, Health::Hot),
        ("hot, TS_EN clear", &[(1, 0x01), ts_off], Charging, Health::Hot),
        ("warm", &[(1, 0x02)], Charging, Health::Warm),
        ("cool", &[(1, 0x04)], Charging, Health::Cool),
        ("cold", &[(1, 0x08)], Fault, Health::Cold),
        ("open thermistor", &[(1, 0x08), (2, 0x01)], Fault, Health::ThermistorOpen),
        ("flat cell", &[(1, 0x10)], Charging, Health::BatteryUndervoltage),
        ("overcurrent", &[(0, 0x00), (1, 0x20)], NoInput, Health::BatteryOvercurrent),
        ("safety timer", &[(6, 0x20)], Fault, Health::SafetyTimerExpired),
        ("watchdog", &[(6, 0x40)], Charging, Health::WatchdogExpired),
    ];
    for &(name, registers, state, health) in scenarios {
        let mut charger = Bq21061::new(Memory::holding(DUMP.iter().chain(registers)));
        assert_eq!(charger.status(), Ok(Status::new(state, health)), "{name}");
    }
}

#[test]
fn status_leaves_every_flag_for_the_caller() {
    let memory = Memory::holding(&[(0x06, 0x77)]);
    let mut charger = Bq21061::new(memory.clone());
    charger.status().unwrap();
    memory.put(0x06, 0xFF, 0);
    for expected in [0x77, 0] {
        assert_eq!(charger.flag3().read().map(Flag3::bits), Ok(expected));
    }
}
