//! The built-in parts against their datasheets: a fake bus, and a checker for numeric settings.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use regsmith::embedded_hal::i2c::{ErrorType, I2c, Operation};
use regsmith::units::{Current, Duration, Ratio, Temperature, Voltage};
use regsmith::{Error, Reading};

/// Defines a test of one numeric setting: `name: Driver, getter, setter, field, table;`. The table
/// gives each code's value in µV, µA, ppm, m°C or µs, and `None` for a mode or an undocumented
/// code.
macro_rules! numeric {
    ($($name:ident: $driver:ident, $get:ident, $set:ident, $field:expr, $table:expr;)*) => {$(
        #[test]
        fn $name() {
            $field.check($table, |bus| $driver::new(bus).$get(), |bus,
                value| $driver::new(bus).$set(value));
        }
    )*};
}

/// Checks on-off settings: `Driver; getter, setter: address, bit, the bit's value when on;`.
macro_rules! switches {
    ($driver:ident; $($get:ident, $set:ident: $address:literal, $bit:literal, $on:literal;)*) => {$(
        for (value, level) in [(true, $on), (false, 1 - $on)] {
            let memory = Memory::holding(&[($address, (1 - level) << $bit)]);
            let mut charger = $driver::new(memory.clone());
            charger.$set(value).unwrap();
            assert_eq!(
                (memory.get($address), charger.$get()), (level << $bit, Ok(value)), stringify!($set)
            );
        }
    )*};
}

/// Checks named codes: `Driver; getter, setter: address, shift => [code: name, ...];`.
macro_rules! choices {
    ($driver:ident; $($get:ident, $set:ident: $at:literal, $by:literal => [$($code:literal: $name:expr),*];)*) => {$($(
        let memory = Memory::filled(0);
        let mut charger = $driver::new(memory.clone());
        charger.$set($name).unwrap();
        assert_eq!(memory.get($at), $code << $by, stringify!($name));
        assert!(super::Named::is(charger.$get().unwrap(), $name), stringify!($name));
    )*)*};
}

/// Checks where one-bit fields lie: `Register: [bit: getter, ...];`.
macro_rules! bits {
    ($($register:ident: [$($bit:literal: $get:ident),*];)*) => {$($(
        assert!($register::from_bits(1 << $bit).$get(), stringify!($get));
        assert!(!$register::from_bits(!(1 << $bit)).$get(), stringify!($get));
    )*)*};
}

/// Checks the address and the reset value of registers:
/// `Driver; method, Register: address, reset;`.
macro_rules! registers {
    ($driver:ident; $($method:ident, $register:ident: $address:literal, $reset:literal;)*) => {$(
        assert_eq!($register::default().bits(), $reset, stringify!($register));
        let read = $driver::new(Memory::holding(&[($address, 0xA5)])).$method().read();
        assert_eq!(read.map($register::bits), Ok(0xA5), stringify!($register));
    )*};
}

mod adxl345;
mod aht20;
mod at24c256;
mod bme280;
mod bq21061;
mod bq21088;
mod bq2425x;
mod bq25121a;
mod bq25798;
mod bq76920;
mod drv8301;
mod ds3231;
mod ina226;
mod max30102;
mod nrf24l01;
mod pins;
mod scd41;
mod sht31;
mod w25q80;

/// One transfer on the wire.
#[derive(Clone, Copy)]
enum Transfer {
    /// A register, and what the chip answers.
    Read(u8, u8),
    /// A register, and what the driver must send.
    Write(u8, u8),
}

/// Runs `call` on a mock that expects exactly these transfers to the chip at `address`.
fn on_the_wire<T>(address: u8, transfers: &[Transfer], call: impl FnOnce(Mock) -> T) -> T {
    let expect = |transfer: &Transfer| match *transfer {
        Transfer::Read(register, value) => {
            Transaction::write_read(address, vec![register], vec![value])
        }
        Transfer::Write(register, value) => Transaction::write(address, vec![register, value]),
    };
    expecting(&transfers.iter().map(expect).collect::<Vec<_>>(), call)
}

/// Runs `call` on a mock that expects exactly these transactions.
pub fn expecting<T>(transactions: &[Transaction], call: impl FnOnce(Mock) -> T) -> T {
    let mut mock = Mock::new(transactions);
    let result = call(mock.clone());
    mock.done();
    result
}

/// An I²C chip that is only memory. Clones share it.
#[derive(Clone)]
struct Memory(Rc<RefCell<Contents>>);

struct Contents {
    registers: [u8; 256],
    writes: usize,
}

impl Memory {
    fn filled(byte: u8) -> Self {
        Self(Rc::new(RefCell::new(Contents { registers: [byte; 256], writes: 0 })))
    }

    /// Holds these pairs of address and value, and 0 elsewhere. Of two with one address, the later
    /// counts.
    fn holding<'a>(registers: impl IntoIterator<Item = &'a (u8, u8)>) -> Self {
        let memory = Self::filled(0);
        for &(address, value) in registers {
            memory.put(address, 0xFF, value);
        }
        memory
    }

    fn get(&self, address: u8) -> u8 {
        self.0.borrow().registers[usize::from(address)]
    }

    fn put(&self, address: u8, mask: u8, bits: u8) {
        let register = &mut self.0.borrow_mut().registers[usize::from(address)];
        *register = *register & !mask | bits & mask;
    }

    fn writes(&self) -> usize {
        self.0.borrow().writes
    }
}

impl ErrorType for Memory {
    type Error = Infallible;
}

impl I2c for Memory {
    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), Infallible> {
        match operations {
            [Operation::Write([address]), Operation::Read([value])] => *value = self.get(*address),
            [Operation::Write([address, value])] => {
                self.put(*address, 0xFF, *value);
                self.0.borrow_mut().writes += 1;
            }
            _ => panic!("these chips move one register a transfer: {operations:?}"),
        }
        Ok(())
    }
}

/// A quantity, counted in the unit of the tables.
trait Quantity: Sized {
    fn from_count(count: i64) -> Option<Self>;
}

/// What a getter or a setter returns, in the unit of the tables. A mode has no count.
trait Counted {
    fn count(self) -> Option<i64>;
}

macro_rules! quantities {
    ($($name:ident: $from:ident, $get:ident;)*) => {$(
        impl Quantity for $name {
            fn from_count(count: i64) -> Option<Self> {
                count.try_into().ok().map(Self::$from)
            }
        }

        impl Counted for $name {
            fn count(self) -> Option<i64> {
                i64::try_from(i128::try_from(self.$get()).ok()?).ok()
            }
        }
    )*};
}

quantities! {
    Voltage: from_microvolts, microvolts;
    Current: from_microamps, microamps;
    Ratio: from_ppm, ppm;
    Temperature: from_millicelsius, millicelsius;
    Duration: from_micros, as_micros;
}

impl<Q: Counted + Copy, M: Copy> Counted for Reading<Q, M> {
    fn count(self) -> Option<i64> {
        self.value()?.count()
    }
}

/// What a getter returns for a named code: the name itself, or a mode beside quantities.
trait Named<M> {
    fn is(self, name: M) -> bool;
}

impl<M: PartialEq> Named<M> for M {
    fn is(self, name: M) -> bool {
        self == name
    }
}

impl<Q: PartialEq, M: PartialEq> Named<M> for Reading<Q, M> {
    fn is(self, name: M) -> bool {
        self == Self::Mode(name)
    }
}

/// A situation, the registers in which it differs from a reset chip, and the status that it must
/// give.
type Scenario<'a> = (&'a str, &'a [(u8, u8)], regsmith::ChargeState, regsmith::Health);

/// A table from code 0, in multiples of `unit`. A negative entry, or none, is a code without a
/// value.
fn listed<const N: usize>(unit: i64, values: [i64; N]) -> impl Fn(i64) -> Option<i64> {
    move |code| {
        values
            .get(usize::try_from(code).ok()?)
            .filter(|value| **value >= 0)
            .map(|value| value * unit)
    }
}

/// Where a datasheet puts a numeric setting, and how its setter must choose.
#[derive(Default)]
struct Field {
    /// The address and the mask of each bit, most significant first.
    bits: Vec<(u8, u8)>,
    given: Vec<(u8, u8, u8)>,
    unkept: Vec<(u8, u8)>,
    rounds_up: bool,
    offered: Option<(i64, i64)>,
}

impl Field {
    fn at(address: u8, msb: u8, lsb: u8) -> Self {
        Self::default().then(address, msb, lsb)
    }

    /// The code goes on in these bits, as it does after a range bit.
    fn then(mut self, address: u8, msb: u8, lsb: u8) -> Self {
        self.bits.extend((lsb..=msb).rev().map(|bit| (address, 1 << bit)));
        self
    }

    fn rounding_up(self) -> Self {
        Self { rounds_up: true, ..self }
    }

    /// Values outside these are read, but never chosen.
    fn offering(self, min: i64, max: i64) -> Self {
        Self { offered: Some((min, max)), ..self }
    }

    /// Every call starts with these bits in the chip.
    fn given(mut self, address: u8, mask: u8, bits: u8) -> Self {
        self.given.push((address, mask, bits));
        self
    }

    /// A write need not keep these bits: they are read-only, or start something.
    fn unkept(mut self, address: u8, mask: u8) -> Self {
        self.unkept.push((address, mask));
        self
    }

    fn memory(&self, background: u8) -> Memory {
        let memory = Memory::filled(background);
        for &(address, mask, bits) in &self.given {
            memory.put(address, mask, bits);
        }
        memory
    }

    fn code(&self, memory: &Memory) -> i64 {
        self.bits.iter().fold(0, |code, &(address, mask)| {
            code << 1 | i64::from(memory.get(address) & mask != 0)
        })
    }

    /// Every register, less the bits that the setter may change.
    fn others(&self, memory: &Memory) -> [u8; 256] {
        let mut registers = memory.0.borrow().registers;
        for &(address, mask) in self.bits.iter().chain(&self.unkept) {
            registers[usize::from(address)] &= !mask;
        }
        registers
    }

    /// Every code decodes, every step encodes back, a request between steps rounds the stated way,
    /// one beyond either end is refused with nothing written, and other bits stay as they were.
    fn check<R: Counted, Q: Quantity + Counted>(
        &self,
        table: impl Fn(i64) -> Option<i64>,
        get: impl Fn(Memory) -> Result<R, Error>,
        set: impl Fn(Memory, Q) -> Result<Q, Error>,
    ) {
        let codes = 0..1 << self.bits.len();
        let (min, max) = self.offered.unwrap_or((i64::MIN, i64::MAX));
        let mut steps: Vec<_> =
            codes.clone().filter_map(&table).filter(|step| (min..=max).contains(step)).collect();
        steps.sort_unstable();
        steps.dedup();
        let lowest = steps[0];
        let highest = steps[steps.len() - 1];

        for background in [0x00, 0xFF] {
            for code in codes.clone() {
                let memory = self.memory(background);
                for (place, &(address, mask)) in self.bits.iter().rev().enumerate() {
                    memory.put(address, mask, if code >> place & 1 == 1 { mask } else { 0 });
                }
                assert_eq!(get(memory).ok().and_then(R::count), table(code), "reading code {code}");
            }

            let between = steps.windows(2).flat_map(|pair| {
                let step = pair[usize::from(self.rounds_up)];
                [(pair[0] + 1, step), (pair[1] - 1, step)]
            });
            for (request, step) in steps.iter().map(|&step| (step, step)).chain(between) {
                let memory = self.memory(background);
                let others = self.others(&memory);
                let applied = set(memory.clone(), Q::from_count(request).unwrap());
                assert_eq!(applied.map(Q::count), Ok(Some(step)), "the answer to {request}");
                assert_eq!(table(self.code(&memory)), Some(step), "the code written for {request}");
                assert_eq!(self.others(&memory), others, "the other bits after {request}");
            }

            for request in [lowest - 1, highest + 1] {
                // No `Duration` lies below zero.
                let Some(value) = Q::from_count(request) else { continue };
                let memory = self.memory(background);
                assert_eq!(
                    set(memory.clone(), value).map(Q::count),
                    Err(Error::OutOfRange),
                    "the answer to {request}"
                );
                assert_eq!(memory.writes(), 0, "the writes for {request}");
            }
        }
    }
}
