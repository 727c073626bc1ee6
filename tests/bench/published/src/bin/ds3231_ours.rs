#![no_std]
#![no_main]

published::main!(published::ds3231::ours);
