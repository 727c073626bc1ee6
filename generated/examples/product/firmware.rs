//! The part to copy: it keeps any charger configured, serves its interrupt and reports its status.
//! It needs no `std`.

use core::fmt;
use core::sync::atomic::{AtomicBool, Ordering};
use core::time::Duration;

use regsmith_devices::units::{Current, Voltage};
use regsmith_devices::{BatteryCharger, CellGuard, Error, Status};

/// From the datasheet of the cell.
pub const CELL_VOLTAGE: Voltage = Voltage::from_millivolts(4100);
pub const CELL_CURRENT: Current = Current::from_milliamps(500);

/// Well inside the shortest watchdog, of 25 s. It is also how long a chip that resets may charge at
/// its defaults.
const PERIOD: Duration = Duration::from_secs(10);

static INTERRUPT: AtomicBool = AtomicBool::new(false);

/// The handler of the charger's interrupt pin. It leaves the bus alone, since another driver may be
/// in the middle of a transfer. Nor does it make a charger driver of its own: each driver keeps the
/// events that its reads have cleared, so two would take them from each other.
pub fn on_interrupt() {
    INTERRUPT.store(true, Ordering::Relaxed);
}

/// The one owner of the charger.
pub struct Charging<C: BatteryCharger> {
    charger: CellGuard<C>,
    config: C::Config,
    due: Duration,
    status: Option<Status>,
}

impl<C: BatteryCharger> Charging<C> {
    /// The first `poll` brings the charger up.
    pub fn new(charger: C, config: C::Config) -> Self {
        Self {
            charger: CellGuard::new(charger, CELL_VOLTAGE, CELL_CURRENT),
            config,
            due: Duration::ZERO,
            status: None,
        }
    }

    /// Call it from the main loop. After an error, the next call takes up what is left.
    pub fn poll(
        &mut self,
        now: Duration,
        mut log: impl FnMut(fmt::Arguments<'_>),
    ) -> Result<(), Error<C::BusError>> {
        if now < self.due && !INTERRUPT.load(Ordering::Relaxed) {
            return Ok(());
        }
        // Cleared before the reads, so that an event during them is served next time.
        INTERRUPT.store(false, Ordering::Relaxed);
        self.due = now;

        // An interrupt may be the watchdog's, so the settings come first.
        if self.charger.maintain(&self.config)? {
            log(format_args!("configured"));
        }
        // On every round, since a masked event has no pulse and a pulse before start-up was missed.
        for event in self.charger.take_events()? {
            log(format_args!("event: {event}"));
        }
        let status = self.charger.status()?;
        if self.status.replace(status) != Some(status) {
            log(format_args!("status: {status}"));
        }
        self.due = now + PERIOD;
        Ok(())
    }
}
