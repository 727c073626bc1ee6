//! The I²C parts, blocking and async from one source. The expected codes are the datasheets'.

use regsmith_devices::sim::{Chip, Moment};
use regsmith_devices::units::{Current, Duration, Voltage};
use regsmith_devices::{ChargeState, Error, Health, bq21061, bq21088, bq24250, bq24251, bq25121a};

const fn ma(milliamps: i32) -> Current {
    Current::from_milliamps(milliamps)
}

const fn mv(millivolts: i32) -> Voltage {
    Voltage::from_millivolts(millivolts)
}

#[track_caller]
fn holds(chip: &Chip, address: u32, mask: u64, bits: u64) {
    assert_eq!(chip.peek(address).unwrap() & mask, bits, "register {address:#04x}");
}

/// What every charger does. Its register at `$address` holds `$bits` under `$mask` for 4.1 V.
macro_rules! charger {
    ($run:path, $part:ident, $driver:ty, $address:literal, $mask:literal, $bits:literal) => {{
        const CONFIG: $part::Config =
            $part::Config::builder().charge_voltage(mv(4100)).charging_enabled(false).build();
        let chip = $part::simulator();
        chip.suspend(Some(Moment::Before));
        let mut charger = <$driver>::new(chip.clone());
        assert_eq!($run(charger.set_charge_voltage(mv(4109))), Ok(mv(4100)));
        assert_eq!($run(charger.set_charge_voltage(mv(5000))), Err(Error::OutOfRange));
        chip.fail_transfer(0, Moment::Before);
        assert!(matches!($run(charger.set_charge_voltage(mv(4200))), Err(Error::Bus(_))));
        holds(&chip, $address, $mask, $bits);

        $run(charger.software_reset()).unwrap();
        assert_eq!($run(charger.charge_voltage()), Ok(mv(4200)));
        assert_eq!($run(charger.verify(&CONFIG)), Ok(false));
        $run(charger.apply(&CONFIG)).unwrap();
        holds(&chip, $address, $mask, $bits);
        assert_eq!($run(charger.verify(&CONFIG)), Ok(true));
        assert_eq!($run(charger.charging_enabled()), Ok(false));
        $run(charger.software_reset()).unwrap();
        (chip, charger)
    }};
}

macro_rules! bq2425x {
    ($run:path, $part:ident, $driver:ty) => {{
        let (chip, mut charger) = charger!($run, $part, $driver, 0x02, 0xFC, 0x78);
        assert_eq!($run(charger.set_charge_current(ma(1049))), Ok(ma(1000)));
        holds(&chip, 0x03, 0xF8, 10 << 3);
        // RESET reads as 1; written back, it would undo the current.
        $run(charger.set_charging_enabled(false)).unwrap();
        holds(&chip, 0x03, 0xF8, 10 << 3);
        chip.set("REG1.STAT", 0b10_u32).unwrap();
        assert_eq!($run(charger.status()).unwrap().state, ChargeState::Full);
    }};
}

/// `$run` takes what a driver's method returns to its result.
macro_rules! twin {
    ($flavor:ident, $run:path, $bq21061:ident, $bq21088:ident, $bq24250:ident, $bq24251:ident,
        $bq25121a:ident) => {
        pub mod $flavor {
            use super::*;

            pub fn all() {
                // Through pointers, so that the parts do not share one large stack frame.
                core::hint::black_box([bq21061, bq21088, bq24250, bq24251, bq25121a])
                    .iter()
                    .for_each(|part| part());
            }

            fn bq21061() {
                let (chip, mut charger) =
                    charger!($run, bq21061, bq21061::$bq21061<Chip>, 0x12, 0x7F, 50);
                assert_eq!($run(charger.set_charge_current(ma(400))), Ok(ma(400)));
                holds(&chip, 0x13, 0xFF, 160);
                // The range has doubled, so the precharge code is halved.
                holds(&chip, 0x14, 0xFF, 0x81);
                assert_eq!(
                    $run(charger.set_safety_timer(Duration::from_hours(7))),
                    Ok(Duration::from_hours(6))
                );
                assert_eq!($run(charger.check_identity()), Ok(()));
                chip.set("VIN_PGOOD_STAT", 0_u32).unwrap();
                assert_eq!($run(charger.status()).unwrap().state, ChargeState::NoInput);
            }

            fn bq21088() {
                let (chip, mut charger) =
                    charger!($run, bq21088, bq21088::$bq21088<Chip>, 0x03, 0x7F, 60);
                assert_eq!($run(charger.set_charge_current(ma(37))), Ok(ma(35)));
                assert_eq!($run(charger.set_charge_current(ma(250))), Ok(ma(250)));
                holds(&chip, 0x04, 0xFF, 52);
                chip.advance(Duration::from_secs(161));
                assert_eq!($run(charger.charge_current()), Ok(ma(10)));
                chip.raise("BAT_OCP_FAULT").unwrap();
                assert_eq!($run(charger.status()).unwrap().health, Health::BatteryOvercurrent);
                assert!($run(charger.flag0().read()).unwrap().bat_ocp_fault());
                assert!(!$run(charger.flag0().read()).unwrap().bat_ocp_fault());
            }

            fn bq24250() {
                bq2425x!($run, bq24250, bq24250::$bq24250<Chip>);
            }

            fn bq24251() {
                bq2425x!($run, bq24251, bq24251::$bq24251<Chip>);
            }

            fn bq25121a() {
                let (chip, mut charger) =
                    charger!($run, bq25121a, bq25121a::$bq25121a<Chip>, 0x05, 0xFE, 0x64);
                assert_eq!($run(charger.set_charge_current(ma(350))), Err(Error::OutOfRange));
                assert_eq!($run(charger.set_charge_current(ma(100))), Ok(ma(100)));
                holds(&chip, 0x03, 0xFC, 0x80 | 6 << 2);
                chip.raise("VIN_UV").unwrap();
                $run(charger.set_battery_uvlo_interrupt_enabled(false)).unwrap();
                assert!($run(charger.faults().read()).unwrap().vin_uv());
                assert!(!$run(charger.faults().read()).unwrap().vin_uv());
                chip.set("STATUS_SHIP.STAT", 0b01_u32).unwrap();
                assert_eq!($run(charger.status()).unwrap().state, ChargeState::Charging);
            }
        }
    };
}

twin!(blocking, core::convert::identity, Bq21061, Bq21088, Bq24250, Bq24251, Bq25121a);
twin!(
    asynch,
    firmware::block_on,
    Bq21061Async,
    Bq21088Async,
    Bq24250Async,
    Bq24251Async,
    Bq25121aAsync
);
