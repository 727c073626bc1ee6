//! A bus that lists its traffic as sigrok would, and the trace of that.

use std::cell::RefCell;
use std::fmt::Write;
use std::rc::Rc;

use regsmith::embedded_hal::{i2c, spi};
use regsmith_cli::commands::trace;
use regsmith_cli::contents::Input;
use regsmith_cli::output::answer::Format;
use regsmith_cli::values::board::Board;
use serde_json::Value as Json;

/// Clones share their list.
#[derive(Clone)]
pub struct Recorder<B> {
    pub inner: B,
    pub text: Rc<RefCell<String>>,
}

impl<B> Recorder<B> {
    pub fn new(inner: B) -> Self {
        Self { inner, text: Rc::default() }
    }

    /// The transfers since the last call, none of which may have a problem.
    #[track_caller]
    pub fn trace(&self, board: &Board<'_>) -> Vec<Json> {
        let text = self.text.take();
        let capture = Input::Stream(Box::new(text.as_bytes()));
        let request = trace::Request {
            capture,
            assumed: Vec::new(),
            sample_rate: None,
            format: Format::Json,
        };
        let mut out = Vec::new();
        trace::run(board, request, &mut out, &mut |warning| panic!("{warning}")).unwrap();
        let transfers = serde_json::from_slice::<Json>(&out).unwrap()["transfers"].take();
        let transfers: Vec<Json> = serde_json::from_value(transfers).unwrap();
        for transfer in &transfers {
            assert_eq!(transfer["problems"], serde_json::json!([]), "{transfer}");
        }
        transfers
    }
}

impl<B: i2c::ErrorType> i2c::ErrorType for Recorder<B> {
    type Error = B::Error;
}

impl<B: i2c::I2c> i2c::I2c for Recorder<B> {
    fn transaction(&mut self, chip: u8, all: &mut [i2c::Operation<'_>]) -> Result<(), B::Error> {
        self.inner.transaction(chip, all)?;
        let mut text = self.text.borrow_mut();
        for (at, operation) in all.iter().enumerate() {
            let (way, bytes): (_, &[u8]) = match operation {
                i2c::Operation::Write(bytes) => ("write", bytes),
                i2c::Operation::Read(bytes) => ("read", bytes),
            };
            let start = if at == 0 { "Start" } else { "Start repeat" };
            writeln!(text, "i2c-1: {start}\ni2c-1: Address {way}: {chip:02X}").unwrap();
            bytes.iter().for_each(|byte| writeln!(text, "i2c-1: Data {way}: {byte:02X}").unwrap());
        }
        text.push_str("i2c-1: Stop\n");
        Ok(())
    }
}

impl<B: spi::ErrorType> spi::ErrorType for Recorder<B> {
    type Error = B::Error;
}

impl<B: spi::SpiDevice> spi::SpiDevice for Recorder<B> {
    fn transaction(&mut self, all: &mut [spi::Operation<'_, u8>]) -> Result<(), B::Error> {
        let line = |all: &[spi::Operation<'_, u8>], is_mosi: bool| -> String {
            let bytes = all.iter().flat_map(|operation| match operation {
                spi::Operation::Write(bytes) if is_mosi => bytes.to_vec(),
                spi::Operation::Read(bytes) if !is_mosi => bytes.to_vec(),
                spi::Operation::Write(bytes) => vec![0xFF; bytes.len()],
                spi::Operation::Read(bytes) => vec![0; bytes.len()],
                spi::Operation::TransferInPlace(bytes) => bytes.to_vec(),
                other => panic!("no driver does {other:?}"),
            });
            bytes.map(|byte| format!(" {byte:02X}")).collect()
        };
        let mosi = line(all, true);
        self.inner.transaction(all)?;
        let miso = line(all, false);
        let mut text = self.text.borrow_mut();
        let at = text.len();
        writeln!(text, "{at}-{at} SPI: MISO transfer:{miso}\n{at}-{at} SPI: MOSI transfer:{mosi}")
            .unwrap();
        Ok(())
    }
}
