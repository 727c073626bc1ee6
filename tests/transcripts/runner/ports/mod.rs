//! Makes the calls of each built-in part's transcript on its simulated chip twice: directly, and
//! through a port whose device node is a stand-in. The chip must not be able to tell the two apart.

mod stand_in;

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::fs;
use std::rc::Rc;
use std::time::Duration;

use regsmith::embedded_hal::i2c::I2c;
use regsmith::embedded_hal::spi::{Operation, SpiDevice};
use regsmith::sim::Chip;
use regsmith_cli::bench::port::{I2cPort, SpiPort};
use regsmith_cli::part::{self, simulator};
use regsmith_codegen::lowered::Lowered;

use crate::interpreted::Interpreted;
use crate::text;
use crate::transcript::{Run, Scene};
use crate::wire::{FarEnd, Fault, Kind, Request};
use stand_in::{Adapter, Tap, Traffic};

/// A Raspberry Pi's own adapter.
const PLAIN: u32 = 0x0EFF_0009;
/// Every SMBus call, and no more.
const SMBUS: u32 = 0x0FFF_8008;
/// Bytes and words, but no I²C blocks, as on AMD's chipsets.
const WORDS: u32 = 0x037F_0000;
/// I²C blocks alone.
const BLOCKS: u32 = 0x0C00_0000;

/// Makes a transfer, and tells whether it has gone.
type Bus = Rc<RefCell<dyn FnMut(&Request, &mut [u8]) -> bool>>;

#[derive(Clone)]
struct Circuit {
    chip: Chip,
    bus: Bus,
}

impl FarEnd for Circuit {
    fn answer(&mut self, request: &Request, reply: &mut [u8]) -> Result<(), Fault> {
        match request.kind {
            Kind::Wait(nanos) => self.chip.advance(Duration::from_nanos(nanos)),
            Kind::Drive(..) | Kind::Sense(_) => {}
            _ if self.bus.borrow_mut()(request, reply) => {}
            _ => return Err(Fault),
        }
        Ok(())
    }
}

fn over_i2c(bus: &mut impl I2c, request: &Request, reply: &mut [u8]) -> bool {
    let Kind::I2c(chip) = request.kind else { panic!("{} is not I²C", request.text) };
    regsmith::support::exchange(bus, chip, request.sent, reply).is_ok()
}

fn over_spi(bus: &mut impl SpiDevice, request: &Request, reply: &mut [u8]) -> bool {
    let result = match request.kind {
        Kind::SpiExchange => bus.transfer_in_place(reply),
        _ if reply.is_empty() => bus.write(request.sent),
        _ => bus.transaction(&mut [Operation::Write(request.sent), Operation::Read(reply)]),
    };
    result.is_ok()
}

/// Those on one kind of bus. A `CellGuard` has no procedures for the interpreter.
fn scenes(part: &Lowered, bus: &str) -> Vec<Scene> {
    let file = crate::folder().join(&part.module).with_extension("txt");
    let scenes = text::parse(&fs::read_to_string(file).unwrap()).unwrap();
    let has_guard = |scene: &Scene| scene.calls.iter().any(|call| call.words.starts_with("guard."));
    let scenes = scenes.into_iter().map(|(_, scene)| scene);
    scenes.filter(|scene| scene.driver.starts_with(bus) && !has_guard(scene)).collect()
}

/// Two chips in the same state, each behind a tap.
fn twins(part: &Lowered, scene: &Scene) -> [(Tap, Chip, Traffic); 2] {
    let address = scene.driver.strip_prefix("i2c ").map(|words| &words[..2]);
    let address = address.map(|digits| u8::from_str_radix(digits, 16).unwrap());
    [(); 2].map(|()| {
        let (chip, traffic) = (simulator::chip(part, address), Traffic::default());
        (Tap { chip: chip.clone(), traffic: traffic.clone() }, chip, traffic)
    })
}

fn play(part: &Lowered, scene: &Scene, limit: Option<usize>, circuit: &Circuit) -> Vec<Run> {
    let mut driver = Interpreted::with_limit(&part.module, &scene.driver, limit).unwrap();
    scene.calls.iter().map(|call| driver.call(&call.words, circuit.clone())).collect()
}

/// Whether the adapter carries all of a scene. Up to any refusal, the traffic is the same.
fn carries(part: &Lowered, scene: &Scene, functions: u32, adapter: &str) -> bool {
    let [(mut direct, chip, expected), (tap, twin, traffic)] = twins(part, scene);
    let mut port = I2cPort::new(Box::new(Adapter { tap, functions }), "the bus", adapter);
    let limit = port.transfer_limit();

    let bus = move |request: &Request, reply: &mut [u8]| over_i2c(&mut direct, request, reply);
    let runs = play(part, scene, limit, &Circuit { chip, bus: Rc::new(RefCell::new(bus)) });

    // How many transfers have gone before the first that `carries` refuses.
    let refused = Rc::new(Cell::new(None));
    let (first, seen) = (refused.clone(), traffic.clone());
    let bus = move |request: &Request, reply: &mut [u8]| {
        let before = seen.borrow().len();
        let is_carried = port.carries(request.sent.len(), reply.len()).is_ok();
        let has_gone = over_i2c(&mut port, request, reply);
        assert_eq!(seen.borrow().len(), before + usize::from(is_carried), "{}", request.text);
        if !is_carried {
            assert!(!has_gone, "{}", request.text);
            first.set(first.get().or(Some(before)));
        }
        has_gone
    };
    let circuit = Circuit { chip: twin, bus: Rc::new(RefCell::new(bus)) };
    let through_port = play(part, scene, limit, &circuit);

    let place = format!("{} {}", part.module, scene.last().words);
    let (traffic, expected) = (traffic.take(), expected.take());
    if let Some(len) = refused.get() {
        assert_eq!(traffic[..len], expected[..len], "{place}");
        return false;
    }
    assert_eq!(traffic, expected, "{place}");
    assert!(through_port == runs, "{place} gives another result");
    true
}

/// The built-in I²C parts of which the adapter refuses some call.
fn refused(functions: u32, adapter: &str) -> Vec<String> {
    let mut refused = BTreeSet::new();
    for part in part::all_built_in().unwrap().iter().filter(|part| part.i2c.is_some()) {
        let scenes = scenes(part, "i2c");
        assert!(!scenes.is_empty(), "{}", part.module);
        for scene in &scenes {
            if !carries(part, scene, functions, adapter) {
                refused.insert(part.module.clone());
            }
        }
    }
    refused.into_iter().collect()
}

#[test]
fn plain_i2c_carries_every_part() {
    assert_eq!(refused(PLAIN, "bcm2835 (i2c@7e804000)"), [""; 0]);
}

#[test]
fn usb_bridges_carry_every_part() {
    for adapter in ["CP2112 SMBus Bridge on hidraw0", "FT260 usb-i2c bridge", "MCP2221 usb-i2c"] {
        assert_eq!(refused(PLAIN, adapter), [""; 0], "{adapter}");
    }
}

#[test]
fn smbus_carries_every_part_whose_reads_follow_one_byte() {
    assert_eq!(refused(SMBUS, ""), ["aht20", "at24c256", "scd41", "sht31"]);
}

#[test]
fn smbus_without_blocks_refuses_longer_bursts_too() {
    let parts = "adxl345 aht20 at24c256 bme280 bq25798 bq76920 ds3231 max30102 scd41 sht31";
    assert_eq!(refused(WORDS, "").join(" "), parts);
}

#[test]
fn blocks_stand_in_for_bytes_and_words() {
    assert_eq!(refused(BLOCKS, ""), ["aht20", "at24c256", "scd41", "sht31"]);
}

#[test]
fn spi_carries_every_part() {
    for part in part::all_built_in().unwrap().iter().filter(|part| part.spi.is_some()) {
        let scenes = scenes(part, "spi");
        assert!(!scenes.is_empty(), "{}", part.module);
        for scene in &scenes {
            let [(mut direct, chip, expected), (tap, twin, traffic)] = twins(part, scene);
            let bus =
                move |request: &Request, reply: &mut [u8]| over_spi(&mut direct, request, reply);
            let runs = play(part, scene, None, &Circuit { chip, bus: Rc::new(RefCell::new(bus)) });

            let mut port = SpiPort::new(Box::new(tap), "the bus");
            let bus =
                move |request: &Request, reply: &mut [u8]| over_spi(&mut port, request, reply);
            let circuit = Circuit { chip: twin, bus: Rc::new(RefCell::new(bus)) };
            let through_port = play(part, scene, None, &circuit);

            let place = format!("{} {}", part.module, scene.last().words);
            assert_eq!(traffic.take(), expected.take(), "{place}");
            assert!(through_port == runs, "{place} gives another result");
        }
    }
}
