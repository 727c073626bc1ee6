//! How the chip is reached: its buses, their frames, bursts and pages.

mod bursts;
mod buses;
mod carried;
mod chip_addresses;
mod exceptions;
pub mod frames;
mod near_misses;
mod pages;
mod status;
