#![no_std]
#![no_main]

published::main!(published::at24c256::ours);
