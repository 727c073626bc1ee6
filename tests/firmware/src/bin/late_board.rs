//! The same boards at run time, to show that the check for a division can fail.
#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::linear::{boards, work};

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        if let Some(boards) = boards(black_box(3_300)) {
            work(boards);
        }
    }
}
