//! Links every async method.
#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::{Opaque, block_on, link};

#[cortex_m_rt::entry]
fn main() -> ! {
    include!(concat!(env!("OUT_DIR"), "/asynch.rs"));
    loop {
        black_box(());
    }
}
