//! An output of a simulated chip, on which async firmware waits.

use core::fmt;
use core::time::Duration;

use embedded_hal::digital::{self, ErrorKind, InputPin, PinState};
use embedded_hal_async::digital::Wait;

use super::chip::Chip;
use super::lookup::{self, LookupError, Problem};
use super::timeline::Goal;

const PATIENCE: u64 = 100_000;

/// What a round of firmware's loop takes, if it keeps finding a level there. It is about the time
/// of a short transfer.
const ROUND: Duration = Duration::from_micros(100);

/// An output of a simulated chip, as an [`InputPin`] that async firmware can [`Wait`] on.
///
/// A wait moves the chip's clock on to the next thing that is due, until the pin has done what is
/// waited for. It takes turns with the async delays of the chip and of its
/// [`Testbed`](super::Testbed), so the earlier of a delay and an edge ends first. Any executor
/// will do.
#[derive(Clone)]
pub struct Interrupt {
    chip: Chip,
    pin: usize,
    patience: u64,
    /// When a wait last found its level there already.
    found_at: Option<Duration>,
}

/// Why a wait on an [`Interrupt`] has failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum WaitError {
    /// The chip has nothing left to do, and no task has a delay running, so the pin cannot move.
    Never,
    /// Other things have kept happening, and the pin has not moved. See
    /// [`Interrupt::with_patience`].
    GaveUp,
    /// The test asked for it, with [`Pin::fail_call`](super::Pin::fail_call).
    Injected,
}

impl fmt::Display for WaitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Never => "the pin will never move; is the interrupt enabled, and its cause due?",
            Self::GaveUp => "the pin has not moved while much else happened; see `with_patience`",
            Self::Injected => "an injected pin fault",
        })
    }
}

impl core::error::Error for WaitError {}

impl digital::Error for WaitError {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

impl Chip {
    /// An output of the chip, by its name in the description, for async firmware to wait on.
    ///
    /// From now on the chip's async delays take turns with other waits, and so are pending for some
    /// polls.
    pub fn interrupt(&self, pin: &str) -> Result<Interrupt, LookupError> {
        let part = self.device().part;
        let position = lookup::pin(part, pin)?;
        if !part.pins[position].is_output {
            return Err(Problem::NotAnOutput.of(pin));
        }

        self.share_clock();
        Ok(Interrupt { chip: self.clone(), pin: position, patience: PATIENCE, found_at: None })
    }
}

impl fmt::Debug for Interrupt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.chip.device().part.pins[self.pin].name;
        f.debug_tuple("Interrupt").field(&name).field(&self.level()).finish()
    }
}

impl Interrupt {
    /// Lets a wait last while the clock moves so many times, before it is [`WaitError::GaveUp`]. At
    /// first that is 100,000. The clock moves once for each delay of another task, and once for each
    /// change that a chip makes by itself.
    #[must_use]
    pub fn with_patience(self, steps: u64) -> Self {
        Self { patience: steps, ..self }
    }

    fn level(&self) -> PinState {
        self.chip.device().wires[self.pin].level()
    }

    fn edges(&self) -> u64 {
        self.chip.device().wires[self.pin].edges
    }

    fn call(&self) -> Result<(), WaitError> {
        match self.chip.device().wires[self.pin].faults.count() {
            Some(()) => Err(WaitError::Injected),
            None => Ok(()),
        }
    }

    /// Waits until the level has changed so many times.
    async fn pass(&self, edges: u64) -> Result<(), WaitError> {
        let wanted = self.edges() + edges;
        let is_over = || self.edges() >= wanted;

        let timeline = self.chip.share_clock();
        let wait = timeline.wait(Goal::Change(self.chip.shared_device()));
        for _ in 0..self.patience {
            if !wait.step(is_over).await {
                return Err(WaitError::Never);
            }
            if is_over() {
                return Ok(());
            }
        }
        Err(WaitError::GaveUp)
    }

    async fn edge_to(&self, level: PinState) -> Result<(), WaitError> {
        self.call()?;
        self.pass(if self.level() == level { 2 } else { 1 }).await
    }

    async fn reach(&mut self, level: PinState) -> Result<(), WaitError> {
        self.call()?;
        if self.level() != level {
            return self.pass(1).await;
        }

        // Transfers take no time, so a loop that waits for the level of a pulse would never end.
        let now = self.chip.now();
        if self.found_at == Some(now) {
            self.chip.share_clock().sleep(ROUND).await;
        }
        self.found_at = Some(self.chip.now());
        Ok(())
    }
}

impl digital::ErrorType for Interrupt {
    type Error = WaitError;
}

impl InputPin for Interrupt {
    fn is_high(&mut self) -> Result<bool, WaitError> {
        self.call()?;
        Ok(self.level() == PinState::High)
    }

    fn is_low(&mut self) -> Result<bool, WaitError> {
        Ok(!self.is_high()?)
    }
}

impl Wait for Interrupt {
    async fn wait_for_high(&mut self) -> Result<(), WaitError> {
        self.reach(PinState::High).await
    }

    async fn wait_for_low(&mut self) -> Result<(), WaitError> {
        self.reach(PinState::Low).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), WaitError> {
        self.edge_to(PinState::High).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), WaitError> {
        self.edge_to(PinState::Low).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), WaitError> {
        self.call()?;
        self.pass(1).await
    }
}
