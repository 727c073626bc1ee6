//! Links every blocking method, every register value's methods, the units' conversions and a
//! constant equation.
#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::{Opaque, link};
use regsmith_devices::bq25121a;
use regsmith_devices::units::{Current, Ratio, Resistance, Temperature, Voltage};

#[cortex_m_rt::entry]
fn main() -> ! {
    include!(concat!(env!("OUT_DIR"), "/blocking.rs"));
    link(|(), value| Voltage::from_millivolts(value).volts());
    link(|value: &mut Voltage, ()| value.millivolts());
    link(|value: &mut Current, ()| value.milliamps());
    link(|value: &mut Ratio, ()| value.percent());
    link(|value: &mut Temperature, ()| value.celsius());
    link(|(), value| Resistance::from_ohms(value).kiloohms());
    black_box(
        const { bq25121a::equations::charge_current::current(Resistance::from_ohms(4990)).unwrap() },
    );
    loop {
        black_box(());
    }
}
