//! The firmware around a workload: it is the same in every image, so it cancels out of their sizes.
//!
//! It neither formats, divides nor copies memory, so a workload that does pays for those routines.
#![no_std]

mod bus;
pub mod ichg;
pub mod tuned;

use core::hint::black_box;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

pub use bus::{Bus, BusError, Chip};
use cortex_m_semihosting::{debug, hio};

/// What a workload reads back.
pub struct Report {
    /// The code of `CHG_STAT`.
    pub state: u8,
    pub power_good: bool,
    pub microamps: i32,
}

pub enum Failure {
    Bus(BusError),
    OutOfRange,
    Other,
}

impl From<BusError> for Failure {
    fn from(error: BusError) -> Self {
        Self::Bus(error)
    }
}

impl From<regsmith_devices::Error<BusError>> for Failure {
    fn from(error: regsmith_devices::Error<BusError>) -> Self {
        match error {
            regsmith_devices::Error::Bus(error) => Self::Bus(error),
            regsmith_devices::Error::OutOfRange => Self::OutOfRange,
            _ => Self::Other,
        }
    }
}

/// Its second argument is the charge current to set, in µA.
pub type Workload = fn(Bus<'_>, i32) -> Result<Report, Failure>;

/// Makes `$workload` the firmware's job.
#[macro_export]
macro_rules! main {
    ($workload:expr) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            // A local would link `memclr`.
            static mut CHIP: $crate::Chip = $crate::Chip::BLANK;
            $crate::run(CHIP, core::hint::black_box($workload))
        }
    };
}

/// Prints, in hexadecimal, the transfers of one run and a digest of what many runs did.
#[inline(never)]
pub fn run(chip: &mut Chip, workload: Workload) -> ! {
    let _ = workload(chip.restart(0, None), 120_000);
    let transfers = chip.transfers;
    print(transfers);
    for failing in 0..transfers {
        let result = workload(chip.restart(0, Some(failing)), 120_000);
        if !matches!(result, Err(Failure::Bus(BusError::Nack))) || chip.transfers != failing + 1 {
            exit(debug::EXIT_FAILURE);
        }
    }

    let mut digest = 0_u32;
    let mut note = |value: u32| digest = (digest.rotate_left(5) ^ value).wrapping_mul(0x9E37_79B1);
    // Multiply-and-shift is monotonic, so the two ends of every milliamp prove it for all requests.
    for end in -2..2_020_i32 {
        let microamps = (end >> 1) * 1_000 + (end & 1) * 999;
        match workload(chip.restart(end as u8, None), microamps) {
            Ok(report) => note(
                (report.microamps as u32) << 3
                    | u32::from(report.state << 1)
                    | u32::from(report.power_good),
            ),
            Err(failure) => note(matches!(failure, Failure::OutOfRange).into()),
        }
        chip.registers.iter().for_each(|byte| note((*byte).into()));
    }
    print(digest);
    exit(debug::EXIT_SUCCESS)
}

/// The smallest executor.
pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(value) =
            black_box(future.as_mut()).poll(&mut Context::from_waker(Waker::noop()))
        {
            return value;
        }
    }
}

fn print(number: u32) {
    let Ok(mut out) = hio::hstdout() else { exit(debug::EXIT_FAILURE) };
    for digit in (0..8).rev() {
        let _ = out.write_all(&[b"0123456789abcdef"[(number >> (digit * 4) & 0xF) as usize]]);
    }
    let _ = out.write_all(b" ");
}

pub fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(debug::EXIT_FAILURE)
}
