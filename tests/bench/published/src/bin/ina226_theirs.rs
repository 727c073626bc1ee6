#![no_std]
#![no_main]

published::main!(published::ina226::theirs);
