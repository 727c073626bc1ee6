//! The part to copy: one task keeps any charger configured and serves its interrupt, and another
//! reads a thermometer on the same bus. It needs no `std`, and runs on any executor.

use core::convert::Infallible;
use core::fmt;
use core::pin::pin;
use core::task::Poll;

use embassy_futures::poll_once;
use embassy_futures::select::{Either, select};
use regsmith_devices::embedded_hal::digital::{Error as _, ErrorKind, OutputPin};
use regsmith_devices::embedded_hal_async::{delay::DelayNs, digital::Wait, i2c::I2c};
use regsmith_devices::sht31::Sht31Async;
use regsmith_devices::units::{Current, Voltage};
use regsmith_devices::{AsyncBatteryCharger, CellGuard, Error, Status};

/// From the datasheet of the cell.
pub const CELL_VOLTAGE: Voltage = Voltage::from_millivolts(4100);
pub const CELL_CURRENT: Current = Current::from_milliamps(500);

/// Well inside the shortest watchdog, of 25 s. It is also how long a chip that resets may charge at
/// its defaults.
const PERIOD_MS: u32 = 10_000;
/// How soon a round that has failed is tried again.
const RETRY_MS: u32 = 2_000;
const THERMOMETER_PERIOD_MS: u32 = 120_000;

/// The one owner of the charger. A driver keeps the events that its reads have cleared, so a second
/// one would take them from it.
pub struct Charging<C: AsyncBatteryCharger> {
    charger: CellGuard<C>,
    config: C::Config,
    status: Option<Status>,
    is_configured: bool,
}

impl<C: AsyncBatteryCharger> Charging<C> {
    /// `config` should turn charging on, since the guard turns it off when it must, and only
    /// `config` turns it on again. It must not shorten the watchdog to `PERIOD_MS` or less.
    pub fn new(charger: C, config: C::Config) -> Self {
        let charger = CellGuard::new(charger, CELL_VOLTAGE, CELL_CURRENT);
        Self { charger, config, status: None, is_configured: false }
    }

    /// Brings the charger up and looks after it. It ends only if a pin fails.
    ///
    /// `enable` is high while the chip has its settings. Let it switch the charge, and pull it low
    /// on the board. A chip charges at its defaults from power-on, and again once its watchdog has
    /// run out. While the bus is down or this firmware is not running, only that pin can stop it.
    pub async fn run(
        mut self,
        mut interrupt: impl Wait,
        mut enable: impl OutputPin,
        mut delay: impl DelayNs,
        log: impl Fn(fmt::Arguments<'_>),
    ) -> Result<Infallible, ErrorKind> {
        loop {
            // The wait starts before the reads, so that an event during them is served next.
            let mut edge = pin!(interrupt.wait_for_falling_edge());
            let at_once = poll_once(edge.as_mut());

            let mut pause = PERIOD_MS;
            if let Err(error) = self.serve(&log).await {
                log(format_args!("{error}"));
                pause = RETRY_MS;
            }
            enable.set_state(self.is_configured.into()).map_err(|error| error.kind())?;

            let waited = match at_once {
                Poll::Ready(waited) => waited,
                Poll::Pending => match select(edge, delay.delay_ms(pause)).await {
                    Either::First(waited) => waited,
                    Either::Second(()) => Ok(()),
                },
            };
            waited.map_err(|error| error.kind())?;
        }
    }

    /// One round. After an error, the next one takes up what is left.
    async fn serve(&mut self, log: &impl Fn(fmt::Arguments<'_>)) -> Result<(), Error<C::BusError>> {
        // An interrupt may be the watchdog's, so the settings come first.
        self.maintain(log).await?;

        // On every round, since a masked event has no pulse and a pulse before start-up was missed.
        let mut has_events = false;
        for event in self.charger.take_events().await? {
            log(format_args!("event: {event}"));
            has_events = true;
        }
        // One may tell of a reset that came after the settings were checked.
        if has_events {
            self.maintain(log).await?;
        }

        let status = self.charger.status().await?;
        if self.status.replace(status) != Some(status) {
            log(format_args!("status: {status}"));
        }
        Ok(())
    }

    async fn maintain(
        &mut self,
        log: &impl Fn(fmt::Arguments<'_>),
    ) -> Result<(), Error<C::BusError>> {
        let maintained = self.charger.maintain(&self.config).await;
        self.is_configured = maintained.is_ok();
        match maintained {
            Ok(true) => log(format_args!("configured")),
            Ok(false) => {}
            // The chip may hold anything, so this is soon tried again.
            Err(error @ (Error::Bus(_) | Error::Checksum)) => return Err(error),
            // The guard has turned charging off if the chip is above a limit. The cause may last,
            // as a wrong resistor does, so faults must still be reported.
            Err(refusal) => log(format_args!("refused: {refusal}")),
        }
        Ok(())
    }
}

/// Reports the temperature now and then.
pub async fn report_temperature<B: I2c>(
    mut thermometer: Sht31Async<B>,
    mut delay: impl DelayNs,
    log: impl Fn(fmt::Arguments<'_>),
) -> Infallible {
    loop {
        match thermometer.measure(&mut delay).await {
            Ok(sample) => log(format_args!("temperature: {}", sample.temperature)),
            Err(error) => log(format_args!("thermometer: {error}")),
        }
        delay.delay_ms(THERMOMETER_PERIOD_MS).await;
    }
}
