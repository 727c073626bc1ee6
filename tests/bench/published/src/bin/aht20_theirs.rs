#![no_std]
#![no_main]

published::main!(published::aht20::theirs);
