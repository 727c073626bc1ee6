//! How the chip is reached: its buses, their frames, bursts and pages.

mod bursts;
mod buses;
mod carried;
pub mod frames;
mod pages;
