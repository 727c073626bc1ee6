#![no_std]
#![no_main]

published::main!(published::sht31::theirs);
