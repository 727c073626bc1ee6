//! Printing, ranges as constants, and arithmetic on quantities.

use regsmith::units::{Current, Duration, Power, Ratio, Resistance, Temperature, Voltage};
use regsmith::{ChargeState, Health, Status};
use regsmith_devices::{bq21061, bq21088, bq24123, bq24250};
use regsmith_tests::sensor;

#[test]
fn statuses_and_enums_print_in_words() {
    assert_eq!(Status::new(ChargeState::NotCharging, Health::Good).to_string(), "not charging");
    assert_eq!(
        Status::new(ChargeState::Fault, Health::ColdOrHot).to_string(),
        "fault (cold or hot)"
    );
    assert_eq!(
        Status::new(ChargeState::NoInput, Health::Unknown).to_string(),
        "no input (health unknown)"
    );
    assert_eq!(
        format!("{:>6}|{:<10}|", ChargeState::Full, bq21088::SysMode::Floating),
        "  full|Floating  |"
    );
}

#[test]
fn ranges_are_the_datasheets() {
    assert_eq!(
        [bq21088::CHARGE_VOLTAGE_MIN, bq21088::CHARGE_VOLTAGE_MAX],
        [3500, 4650].map(Voltage::from_millivolts)
    );
    assert_eq!(
        [bq21061::CHARGE_CURRENT_MIN, bq21061::CHARGE_CURRENT_MAX],
        [1_250, 500_000].map(Current::from_microamps)
    );
    assert_eq!(
        [bq24250::SAFETY_TIMER_MIN, bq24250::SAFETY_TIMER_MAX],
        [45, 540].map(Duration::from_mins)
    );
    assert_eq!(bq21088::TS_COLD_THRESHOLD_MIN, Temperature::from_celsius(-3));
    assert_eq!(bq24123::CHARGE_VOLTAGE_MAX, Voltage::from_millivolts(8400));
    assert_eq!([sensor::OFFSET_MIN, sensor::OFFSET_MAX], [-8, 7]);
}

#[test]
fn scaling_is_exact_or_refused() {
    const CELL: Current = Current::from_milliamps(850);
    assert_eq!(const { CELL.checked_div(20) }, Some(Current::from_microamps(42_500)));
    assert_eq!(CELL.checked_mul(-2), Some(Current::from_milliamps(-1700)));
    assert_eq!(CELL.checked_scale(Ratio::from_percent(30)), Some(Current::from_milliamps(255)));
    assert_eq!(
        Current::from_microamps(-7).checked_scale(Ratio::from_percent(50)),
        Some(Current::from_microamps(-3))
    );
    assert_eq!(
        [
            CELL.checked_mul(2527),
            CELL.checked_div(0),
            Current::from_microamps(i32::MIN).checked_div(-1)
        ],
        [None; 3]
    );
    assert_eq!(Voltage::from_volts(2000).checked_scale(Ratio::from_percent(110)), None);
    let huge = Resistance::from_microohms(i64::MAX);
    assert_eq!(huge.checked_scale(Ratio::from_percent(100)), Some(huge));
}

#[test]
fn voltage_times_current_is_power() {
    assert_eq!(
        Voltage::from_millivolts(4200) * Current::from_milliamps(250),
        Power::from_milliwatts(1050)
    );
    assert_eq!(
        Current::from_microamps(-3) * Voltage::from_microvolts(1_500),
        Power::from_nanowatts(-4)
    );
    let most = Voltage::from_microvolts(i32::MIN) * Current::from_microamps(i32::MIN);
    assert_eq!(most, Power::from_nanowatts((1 << 62) / 1000));
}
