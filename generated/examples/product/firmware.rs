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
    is_configured: bool,
}

impl<C: BatteryCharger> Charging<C> {
    /// The first `poll` brings the charger up. `config` should turn charging on, since the guard
    /// turns it off when it must, and only `config` turns it on again. It must not shorten the
    /// watchdog to `PERIOD` or less.
    pub fn new(charger: C, config: C::Config) -> Self {
        Self {
            charger: CellGuard::new(charger, CELL_VOLTAGE, CELL_CURRENT),
            config,
            due: Duration::ZERO,
            status: None,
            is_configured: false,
        }
    }

    /// Whether the last `poll` left the chip with its settings.
    ///
    /// Drive the charger's enable pin from this, and pull that pin to "off" on the board. A chip
    /// charges at its defaults from power-on, and again once its watchdog has run out. While the
    /// bus is down or this firmware is not running, only the pin can stop it.
    pub fn may_charge(&self) -> bool {
        self.is_configured
    }

    /// Call it from the main loop. After an error, the next call takes up what is left.
    pub fn poll(
        &mut self,
        now: Duration,
        mut log: impl FnMut(fmt::Arguments<'_>),
    ) -> Result<(), Error<C::BusError>> {
        // A clock that has wrapped is further from `due` than that.
        let is_early = now < self.due && self.due <= now + PERIOD;
        if is_early && !INTERRUPT.load(Ordering::Relaxed) {
            return Ok(());
        }
        // Cleared before the reads, so that an event during them is served next time.
        INTERRUPT.store(false, Ordering::Relaxed);
        self.due = now;

        // An interrupt may be the watchdog's, so the settings come first.
        self.maintain(&mut log)?;

        // On every round, since a masked event has no pulse and a pulse before start-up was missed.
        let mut has_events = false;
        for event in self.charger.take_events()? {
            log(format_args!("event: {event}"));
            has_events = true;
        }
        // One may tell of a reset that came after the settings were checked.
        if has_events {
            self.maintain(&mut log)?;
        }

        let status = self.charger.status()?;
        if self.status.replace(status) != Some(status) {
            log(format_args!("status: {status}"));
        }
        self.due = now + PERIOD;
        Ok(())
    }

    fn maintain(
        &mut self,
        log: &mut impl FnMut(fmt::Arguments<'_>),
    ) -> Result<(), Error<C::BusError>> {
        let maintained = self.charger.maintain(&self.config);
        self.is_configured = maintained.is_ok();
        match maintained {
            Ok(true) => log(format_args!("configured")),
            Ok(false) => {}
            // The chip may hold anything, so this is tried again at once.
            Err(error @ (Error::Bus(_) | Error::Checksum)) => return Err(error),
            // The guard has turned charging off if the chip is above a limit. The cause may last,
            // as a wrong resistor does, so faults must still be reported.
            Err(refusal) => log(format_args!("refused: {refusal}")),
        }
        Ok(())
    }
}
