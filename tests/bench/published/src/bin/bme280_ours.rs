#![no_std]
#![no_main]

published::main!(published::bme280::ours);
