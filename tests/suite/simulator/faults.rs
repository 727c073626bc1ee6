//! Injected faults and suspended transfers.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Wake, Waker};

use regsmith::embedded_hal::digital::{InputPin, OutputPin, PinState, StatefulOutputPin};
use regsmith::embedded_hal_async::i2c::I2c;
use regsmith::sim::{BusError, Chip, Moment, Pin, PinError, Transfer};
use regsmith_devices::bq21088;

use super::{CHARGER, write};
use crate::executor::{block_on, drop_at};

async fn set_current(chip: &Chip, code: u8) -> Result<(), BusError> {
    chip.clone().write(CHARGER, &[0x04, code]).await
}

#[test]
fn only_the_chosen_transfers_fail_before_or_after_they_act() {
    let chip = bq21088::simulator();
    chip.fail_transfer(1, Moment::Before);
    chip.fail_transfer(2, Moment::After);
    let outcomes =
        [1, 2, 3, 4].map(|code| (block_on(set_current(&chip, code)), chip.get("ICHG").unwrap()));
    assert_eq!(
        outcomes,
        [(Ok(()), 1), (Err(BusError::Injected), 1), (Err(BusError::Injected), 3), (Ok(()), 4)]
    );
    assert_eq!(
        chip.take_log(),
        [write(4, &[1]), Transfer::Failed, write(4, &[3]), Transfer::Failed, write(4, &[4])]
    );
}

#[test]
fn withdrawn_fault_does_not_happen() {
    let chip = bq21088::simulator();
    chip.fail_transfer(0, Moment::Before);
    chip.clear_faults();
    assert_eq!(block_on(set_current(&chip, 1)), Ok(()));
}

#[test]
fn suspended_transfer_is_pending_once_before_or_after_it_acts() {
    for (moment, code) in [(Moment::Before, 5), (Moment::After, 9)] {
        let chip = bq21088::simulator();
        chip.suspend(Some(moment));
        assert_eq!(drop_at(0, set_current(&chip, 9)), None);
        assert_eq!(chip.get("ICHG"), Ok(code));
        assert_eq!(drop_at(1, set_current(&chip, 9)), Some(Ok(())));
    }
}

#[test]
fn suspended_transfer_wakes_its_task() {
    struct Woken(AtomicBool);
    impl Wake for Woken {
        fn wake(self: Arc<Self>) {
            self.0.store(true, Ordering::Relaxed);
        }
    }
    let chip = bq21088::simulator();
    let woken = Arc::new(Woken(false.into()));
    chip.suspend(Some(Moment::Before));
    assert!(
        pin!(set_current(&chip, 9))
            .poll(&mut Context::from_waker(&Waker::from(woken.clone())))
            .is_pending()
    );
    assert!(woken.0.load(Ordering::Relaxed));
}

#[test]
fn pin_logs_what_is_driven_and_a_failed_call_has_no_effect() {
    let pin = Pin::new(PinState::Low);
    let mut driver = pin.clone();
    pin.fail_call(1);
    assert_eq!([driver.set_high(), driver.set_low()], [Ok(()), Err(PinError)]);
    assert_eq!(driver.is_set_high(), Ok(true));
    pin.set(PinState::Low);
    assert_eq!([driver.is_low(), driver.is_high()], [Ok(true), Ok(false)]);
    assert_eq!(pin.take_log(), [PinState::High]);
}
