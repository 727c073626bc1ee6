#![no_std]
#![no_main]

published::main!(published::scd41::theirs);
