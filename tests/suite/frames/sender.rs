//! A packet's length in a formula, and a register with a code for each direction.

use embedded_hal_mock::eh1::spi::Transaction as Spi;
use regsmith::Error;
use regsmith_tests::sender::{Sender, SenderAsync};

use super::{duplex, frame};

#[test]
fn the_length_of_an_argument_goes_to_a_register() {
    on_both!(spi: [
        frame([Spi::write_vec(vec![0x80]), Spi::write_vec(b"abc".to_vec())]),
        frame([Spi::write_vec(vec![0xA2]), Spi::write_vec(vec![0x03])]),
    ].concat(), Sender / SenderAsync(), |radio, run| {
        assert_eq!(run(radio.send(b"abc")), Ok(()));
        assert_eq!(run(radio.send(&[0; 256])), Err(Error::OutOfRange));
    });
}

#[test]
fn a_status_is_read_with_one_code_and_written_with_another() {
    on_both!(spi: [
        duplex(&[0x05, 0x00], &[0xFF, 0x80]),
        frame([Spi::write_vec(vec![0x01]), Spi::write_vec(vec![0x8C])]),
    ].concat(), Sender / SenderAsync(), |memory, run| {
        assert_eq!(run(memory.protect()), Ok(()));
    });
}
