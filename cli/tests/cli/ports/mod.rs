//! What lies between the interpreter and a real chip. No test here opens a device node.

mod adapters;
mod advice;
mod record;
mod spi;
