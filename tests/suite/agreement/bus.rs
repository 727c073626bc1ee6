//! An I²C chip that is an array of registers, laid out as an exported model says.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::convert::Infallible;
use std::rc::Rc;

use regsmith::embedded_hal::i2c::{ErrorType, I2c, Operation};
use serde_json::Value as Json;

/// A register's page and address.
type Location = (Option<u64>, u64);

/// Clones share their registers.
#[derive(Clone)]
pub struct Bus(Rc<RefCell<State>>);

#[derive(Clone)]
struct State {
    address_bytes: usize,
    /// In wire order.
    registers: BTreeMap<Location, Vec<u8>>,
    /// The address of a one-byte page register, and the lowest bit of its topmost field.
    page_select: Option<(u64, u64)>,
    writes: Vec<(Location, Vec<u8>)>,
}

fn location(register: &Json) -> Location {
    (register["page"].as_u64(), register["address"].as_u64().unwrap())
}

/// Turns big-endian bytes into wire order, or back.
fn ordered(register: &Json, mut bytes: Vec<u8>) -> Vec<u8> {
    if register["byte_order"] == "little" {
        bytes.reverse();
    }
    bytes
}

impl Bus {
    pub fn at_reset(model: &Json) -> Self {
        let all = model["registers"].as_array().unwrap();
        let reset = |register: &Json| {
            let wide =
                || u128::from_str_radix(&register["reset"].as_str().unwrap()[2..], 16).unwrap();
            let bytes = register["reset"].as_u64().map_or_else(wide, u128::from).to_be_bytes();
            (
                location(register),
                ordered(
                    register,
                    bytes[16 - register["width"].as_u64().unwrap() as usize / 8..].to_vec(),
                ),
            )
        };
        let page_select = model["page_select"].as_str().and_then(|path| path.split_once('.')).map(
            |(register, field)| {
                let register = super::named(&model["registers"], register);
                (
                    location(register).1,
                    super::named(&register["fields"], field)["lsb"].as_u64().unwrap(),
                )
            },
        );
        let address_bytes = model["address_bits"].as_u64().unwrap() as usize / 8;
        let registers = all.iter().map(reset).collect();
        Self(Rc::new(RefCell::new(State {
            address_bytes,
            registers,
            page_select,
            writes: Vec::new(),
        })))
    }

    /// Another chip with the same contents.
    pub fn copy(&self) -> Self {
        Self(Rc::new(RefCell::new(self.0.borrow().clone())))
    }

    pub fn set_bit(&self, register: &Json, bit: u64, one: bool) {
        let mut state = self.0.borrow_mut();
        let bytes = state.registers.get_mut(&location(register)).unwrap();
        let at = if register["byte_order"] == "little" {
            bit as usize / 8
        } else {
            bytes.len() - 1 - bit as usize / 8
        };
        bytes[at] = bytes[at] & !(1 << (bit % 8)) | u8::from(one) << (bit % 8);
    }

    /// `NAME=0x1234`.
    pub fn pair(&self, register: &Json) -> String {
        let bytes = ordered(register, self.0.borrow().registers[&location(register)].clone());
        bytes.iter().fold(format!("{}=0x", register["name"].as_str().unwrap()), |text, byte| {
            format!("{text}{byte:02X}")
        })
    }

    fn find(&self, address: u64) -> Location {
        let state = self.0.borrow();
        let page = state
            .page_select
            .map(|(select, lsb)| u64::from(state.registers[&(None, select)][0]) >> lsb);
        if state.registers.contains_key(&(None, address)) {
            (None, address)
        } else {
            (page, address)
        }
    }

    pub fn store(&self, address: u64, bytes: &[u8]) {
        let location = self.find(address);
        let mut state = self.0.borrow_mut();
        state.registers.get_mut(&location).unwrap().copy_from_slice(bytes);
        // A driver also turns pages to read, so a write is logged with its page and the turns are
        // not.
        if state.page_select.is_none_or(|(select, _)| select != address) {
            state.writes.push((location, bytes.to_vec()));
        }
    }

    pub fn writes(&self) -> Vec<(Location, Vec<u8>)> {
        self.0.borrow().writes.clone()
    }
}

impl ErrorType for Bus {
    type Error = Infallible;
}

impl I2c for Bus {
    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), Infallible> {
        let [Operation::Write(frame), rest @ ..] = operations else {
            panic!("no register address: {operations:?}")
        };
        let (address, data) = frame.split_at(self.0.borrow().address_bytes);
        let address = address.iter().fold(0, |address, byte| address << 8 | u64::from(*byte));
        match rest {
            [] => self.store(address, data),
            [Operation::Read(bytes)] => {
                let held = |address| self.0.borrow().registers[&self.find(address)].clone();
                let read: Vec<u8> = (address..).flat_map(held).take(bytes.len()).collect();
                bytes.copy_from_slice(&read);
            }
            _ => panic!("neither a read nor a write: {rest:?}"),
        }
        Ok(())
    }
}
