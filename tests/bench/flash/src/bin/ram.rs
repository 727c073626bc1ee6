//! Prints each driver's size, over a bus or pins that take no RAM, as rows of a table.
#![no_std]
#![no_main]

use cortex_m_semihosting::{debug, hprintln};
use regsmith_devices::*;

/// The larger of a part's two drivers.
fn twins<Blocking, Async>() -> usize {
    size_of::<Blocking>().max(size_of::<Async>())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    for (part, bytes) in [
        ("BQ21061", twins::<bq21061::Bq21061<()>, bq21061::Bq21061Async<()>>()),
        ("BQ21088", twins::<bq21088::Bq21088<()>, bq21088::Bq21088Async<()>>()),
        ("BQ25121A", twins::<bq25121a::Bq25121a<()>, bq25121a::Bq25121aAsync<()>>()),
        ("bq24250", twins::<bq24250::Bq24250<()>, bq24250::Bq24250Async<()>>()),
        ("bq24251", twins::<bq24251::Bq24251<()>, bq24251::Bq24251Async<()>>()),
        ("bq24253", size_of::<bq24253::Bq24253>()),
        ("bq24120", size_of::<bq24120::Bq24120>()),
        ("bq24123", size_of::<bq24123::Bq24123>()),
        ("bq24125", size_of::<bq24125::Bq24125>()),
    ] {
        hprintln!("| {} | {} |", part, bytes);
    }
    flash::exit(debug::EXIT_SUCCESS)
}
