//! Boards that the compiler works out, with a shunt that divides nothing evenly.
#![no_std]
#![no_main]

use firmware::linear::{boards, work};

#[cortex_m_rt::entry]
fn main() -> ! {
    work(const { boards(3_300).unwrap() })
}
