//! The mode, the clock and the frames of an SPI port.

use std::fs;

use regsmith::embedded_hal::spi::{Operation, SpiDevice};
use regsmith_cli::bench::port::node::{Fault, SpiNode};
use regsmith_cli::bench::port::{SpiOptions, SpiPort};
use regsmith_cli::part::{all_built_in, load};
use regsmith_codegen::lowered::Lowered;
use tempfile::TempDir;

use crate::run::regsmith;

fn described(text: &str) -> Lowered {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("mine.yaml");
    fs::write(&file, format!("format: 1\ndevice: MINE\n{text}\n")).unwrap();
    load(file.to_str().unwrap()).unwrap()
}

fn with_keys(keys: &str) -> Lowered {
    described(&format!(
        "bus: {{ spi: {{ read_flag: 0x80, {keys} }} }}\nregisters: {{ A: {{ address: 1 }} }}"
    ))
}

fn options(part: &Lowered, mode: Option<u8>, clock: Option<&str>) -> String {
    SpiOptions::new(part, mode, clock)
        .map_or_else(|error| error.brief(), |options| options.to_string())
}

#[test]
fn options_go_before_the_description() {
    let part = with_keys("mode: 3, max_clock: 5 MHz");
    assert_eq!(options(&part, None, None), "mode 3 at 1000000 Hz");
    assert_eq!(options(&part, Some(0), Some("2.5MHz")), "mode 0 at 2500000 Hz");
    assert_eq!(options(&part, None, Some("50000")), "mode 3 at 50000 Hz");
    assert_eq!(options(&with_keys("mode: 1, max_clock: 80 kHz"), None, None), "mode 1 at 80000 Hz");
}

#[test]
fn no_mode_is_guessed() {
    let part = with_keys("max_clock: 5 MHz");
    assert!(options(&part, None, None).contains("does not say which SPI mode"));
    assert!(options(&part, Some(4), None).contains("there is no SPI mode 4"));
    for clock in ["0", "-1MHz", "1mHz", "5GHz"] {
        assert!(options(&part, Some(0), Some(clock)).contains("from 1 Hz to 4 GHz"), "{clock}");
    }
    assert!(options(&part, Some(0), Some("1ms")).contains("must be"));
}

#[test]
fn each_built_in_part_has_the_mode_and_the_clock_of_its_datasheet() {
    let mut found = Vec::new();
    for part in all_built_in().unwrap().iter().filter(|part| part.spi.is_some()) {
        let model = regsmith(&["export", &part.module]).json();
        found.push(format!("{} {} {}", part.module, model["spi_mode"], model["spi_max_clock"]));
    }
    found.sort();
    assert_eq!(
        found,
        [
            "adxl345 3 5000000",
            "bme280 0 10000000",
            "drv8301 1 10000000",
            "nrf24l01 0 10000000",
            "w25q80 0 50000000"
        ]
    );
}

#[test]
fn an_heir_that_replaces_the_bus_need_not_repeat_the_clock() {
    let heir = described("extends: bme280\nbus: { spi: { read_flag: 0x80 } }");
    assert!(options(&heir, None, None).contains("does not say which SPI mode"));
}

/// It answers each byte with its complement.
struct Inverter;

impl SpiNode for Inverter {
    fn longest_frame(&self) -> usize {
        8
    }

    fn transfer(&mut self, sent: &[u8], received: &mut [u8]) -> Result<(), Fault> {
        assert!(sent.len() <= 8);
        for (to, from) in received.iter_mut().zip(sent) {
            *to = !from;
        }
        Ok(())
    }
}

#[test]
fn each_operation_gets_its_own_bytes_of_the_frame() {
    let (mut short, mut long, mut read, mut in_place) = ([0], [0; 2], [7], [5, 6]);
    let mut operations = [
        Operation::Write(&[1]),
        Operation::Transfer(&mut short, &[2, 3]),
        Operation::Transfer(&mut long, &[4]),
        Operation::Read(&mut read),
        Operation::TransferInPlace(&mut in_place),
    ];
    SpiPort::new(Box::new(Inverter), "the bus").transaction(&mut operations).unwrap();
    assert_eq!((short, long, read, in_place), ([!2], [!4, !0], [!0], [!5, !6]));
}

#[test]
fn a_frame_beyond_the_kernels_buffer_is_not_split() {
    let error = SpiPort::new(Box::new(Inverter), "the bus").write(&[0; 9]).unwrap_err().to_string();
    assert!(error.contains("9 bytes is too long") && error.contains("spidev.bufsiz="), "{error}");
}
