//! The parts with no bus, against their datasheets' truth tables.

use regsmith_devices::embedded_hal::digital::PinState::{High, Low};
use regsmith_devices::sim::Pin;
use regsmith_devices::units::{Current, Voltage};
use regsmith_devices::{ChargeState, bq24120, bq24123, bq24125, bq24253};

macro_rules! bq2412x {
    ($driver:expr) => {{
        let [ce, pg, stat1, stat2] = [High, Low, Low, High].map(Pin::new);
        let mut charger = $driver
            .with_ce(ce.clone())
            .with_pg(pg)
            .with_stat1(stat1.clone())
            .with_stat2(stat2.clone());
        charger.set_charging_enabled(true).unwrap();
        assert_eq!(ce.get(), Low);
        assert_eq!(charger.status().unwrap().state, ChargeState::Charging);
        stat2.set(Low);
        assert_eq!(charger.status().unwrap().state, ChargeState::Undefined);
        stat1.set(High);
        assert_eq!(charger.status().unwrap().state, ChargeState::Full);
        charger
    }};
}

pub fn all() {
    bq2412x!(bq24120::Bq24120::new());
    bq2412x!(bq24125::Bq24125::new());

    let cells = Pin::new(Low);
    let mut charger = bq2412x!(bq24123::Bq24123::new()).with_cells(cells.clone());
    charger.set_charge_voltage(Voltage::from_millivolts(8400)).unwrap();
    assert_eq!(cells.get(), High);

    let [en1, en2, chg, pg] = [High, Low, Low, Low].map(Pin::new);
    let mut charger = bq24253::Bq24253::new()
        .with_en1(en1.clone())
        .with_en2(en2.clone())
        .with_chg(chg)
        .with_pg(pg);
    assert_eq!(
        charger.set_input_current_limit(Current::from_milliamps(499)),
        Ok(Current::from_milliamps(100))
    );
    assert_eq!([en2.get(), en1.get()], [High, Low]);
    assert_eq!(charger.status().unwrap().state, ChargeState::Charging);
}
