//! The one bus, delay and pin that all drivers here use. It logs each step.

use std::cell::RefCell;
use std::rc::Rc;
use std::{future, mem};

use regsmith::embedded_hal::{self, digital, i2c, spi};
use regsmith::sim::BusError;
use regsmith::{Transport, embedded_hal_async};

use crate::transcript::Step;
use crate::values::hex;

#[derive(Clone, Copy)]
pub enum Kind {
    /// With the chip's address.
    I2c(u8),
    /// The bytes go out, and then the reply comes in.
    Spi,
    /// The reply comes in while the bytes go out.
    SpiExchange,
    /// A `Transport`'s, with the register's address.
    Read(u32),
    Write(u32),
    /// In nanoseconds.
    Wait(u64),
    Drive(&'static str, bool),
    Sense(&'static str),
}

pub struct Request<'a> {
    pub kind: Kind,
    pub sent: &'a [u8],
    /// As a transcript has it.
    pub text: &'a str,
}

impl Request<'_> {
    /// Makes a transfer on the bus of a simulated chip. A transcript has one kind of fault, so here
    /// the chip acknowledges every command.
    pub fn transfer<B>(&self, bus: &mut B, reply: &mut [u8]) -> Result<(), Fault>
    where
        B: i2c::I2c<Error = BusError>
            + spi::SpiDevice<Error = BusError>
            + Transport<Error = BusError>,
    {
        let sent = self.sent;
        // Which of a write and a read have any bytes.
        let used = usize::from(sent.is_empty())..2 - usize::from(reply.is_empty());
        let result = match self.kind {
            Kind::I2c(address) => {
                let mut operations = [i2c::Operation::Write(sent), i2c::Operation::Read(reply)];
                i2c::I2c::transaction(bus, address, &mut operations[used])
            }
            Kind::Spi => {
                let mut operations = [spi::Operation::Write(sent), spi::Operation::Read(reply)];
                spi::SpiDevice::transaction(bus, &mut operations[used])
            }
            Kind::SpiExchange => bus.transfer_in_place(reply),
            Kind::Read(address) => Transport::read(bus, address, reply),
            Kind::Write(address) => Transport::write(bus, address, sent),
            Kind::Wait(_) | Kind::Drive(..) | Kind::Sense(_) => {
                panic!("{} is no transfer", self.text)
            }
        };
        match result {
            Ok(()) | Err(BusError::Unacknowledged) => Ok(()),
            Err(_) => Err(Fault),
        }
    }
}

/// The chip's side.
pub trait FarEnd {
    fn answer(&mut self, request: &Request, reply: &mut [u8]) -> Result<(), Fault>;

    /// Whether the step that it has just answered is never to end for an async driver.
    fn hangs(&self) -> bool {
        false
    }
}

#[derive(Debug)]
pub struct Fault;

/// Clones are handles to the same one.
#[derive(Clone)]
pub struct Wire {
    /// The I²C address that a transcript leaves out.
    usual_address: Option<u8>,
    far_end: Rc<RefCell<Option<Box<dyn FarEnd>>>>,
    log: Rc<RefCell<Vec<Step>>>,
}

impl Wire {
    pub fn new(usual_address: Option<u8>) -> Self {
        Self { usual_address, far_end: Rc::default(), log: Rc::default() }
    }

    pub fn connect(&self, far_end: Box<dyn FarEnd>) {
        self.far_end.replace(Some(far_end));
    }

    pub fn take_log(&self) -> Vec<Step> {
        mem::take(&mut self.log.borrow_mut())
    }

    pub fn pin(&self, name: &'static str) -> Pin {
        Pin { wire: self.clone(), name }
    }

    fn text(&self, kind: Kind, sent: &[u8]) -> String {
        let sent = hex(sent);
        match kind {
            Kind::I2c(address) if Some(address) == self.usual_address => sent,
            Kind::I2c(address) => format!("@{address:02X}:{sent}"),
            Kind::Spi => sent,
            Kind::SpiExchange => format!("{sent}<"),
            Kind::Read(address) => format!("read:{address:02X}"),
            Kind::Write(address) => format!("write:{address:02X}:{sent}"),
            Kind::Wait(nanos) if nanos % 1_000_000 == 0 => format!("wait:{}ms", nanos / 1_000_000),
            Kind::Wait(nanos) if nanos % 1_000 == 0 => format!("wait:{}us", nanos / 1_000),
            Kind::Wait(nanos) => format!("wait:{nanos}ns"),
            Kind::Drive(pin, high) => format!("pin:{pin}:{:02X}", u8::from(high)),
            Kind::Sense(pin) => format!("pin:{pin}"),
        }
    }

    fn step(&self, kind: Kind, sent: &[u8], reply: &mut [u8]) -> Result<(), Fault> {
        let text = self.text(kind, sent);
        let mut far_end = self.far_end.borrow_mut();
        let far_end = far_end.as_mut().expect("a constructor sends nothing");
        let result = far_end.answer(&Request { kind, sent, text: &text }, reply);
        if result.is_err() {
            reply.fill(0);
        }

        let step = Step { request: text, reply: reply.to_vec(), fails: result.is_err() };
        self.log.borrow_mut().push(step);
        result
    }

    fn i2c(&self, address: u8, operations: &mut [i2c::Operation]) -> Result<(), Fault> {
        use i2c::Operation::{Read, Write};
        match operations {
            [Write(sent)] => self.step(Kind::I2c(address), sent, &mut []),
            [Read(reply)] => self.step(Kind::I2c(address), &[], reply),
            [Write(sent), Read(reply)] => self.step(Kind::I2c(address), sent, reply),
            _ => panic!("a transcript has no form for {operations:?}"),
        }
    }

    /// Writes in a row are joined, as they are on the wire. If any of a frame is full duplex, all of
    /// it is logged so.
    fn spi(&self, operations: &mut [spi::Operation<u8>]) -> Result<(), Fault> {
        use spi::Operation::{Read, TransferInPlace, Write};
        let is_duplex = operations.iter().any(|operation| matches!(operation, TransferInPlace(_)));
        let mut sent = Vec::new();
        for operation in &mut *operations {
            match operation {
                Write(bytes) => sent.extend_from_slice(bytes),
                TransferInPlace(bytes) => sent.extend_from_slice(bytes),
                Read(reply) if is_duplex => sent.resize(sent.len() + reply.len(), 0),
                Read(reply) => return self.step(Kind::Spi, &sent, reply),
                _ => panic!("a transcript has no form for {operation:?}"),
            }
        }
        if !is_duplex {
            return self.step(Kind::Spi, &sent, &mut []);
        }

        let mut reply = sent.clone();
        let result = self.step(Kind::SpiExchange, &sent, &mut reply);
        let mut rest = &reply[..];
        for operation in operations {
            match operation {
                Write(bytes) => rest = &rest[bytes.len()..],
                Read(bytes) | TransferInPlace(bytes) => {
                    bytes.copy_from_slice(&rest[..bytes.len()]);
                    rest = &rest[bytes.len()..];
                }
                _ => {}
            }
        }
        result
    }

    fn at_once<T>(&self, result: T) -> T {
        result
    }

    async fn unless_hanging<T>(&self, result: T) -> T {
        if self.far_end.borrow().as_ref().is_some_and(|far_end| far_end.hangs()) {
            future::pending::<()>().await;
        }
        result
    }

    fn wait(&self, count: u32, unit_in_nanos: u64) {
        // A delay cannot report that it was not expected, but the log shows it.
        let _ = self.step(Kind::Wait(u64::from(count) * unit_in_nanos), &[], &mut []);
    }
}

impl i2c::Error for Fault {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::Other
    }
}

impl spi::Error for Fault {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl digital::Error for Fault {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl i2c::ErrorType for Wire {
    type Error = Fault;
}

impl spi::ErrorType for Wire {
    type Error = Fault;
}

macro_rules! buses {
    ($hal:ident, $transport:ident, $end:ident $(, $async:tt, $await:tt)?) => {
        impl $hal::i2c::I2c for Wire {
            $($async)? fn transaction(
                &mut self,
                address: u8,
                operations: &mut [i2c::Operation<'_>],
            ) -> Result<(), Fault> {
                self.$end(self.i2c(address, operations))$(.$await)?
            }
        }

        impl $hal::spi::SpiDevice for Wire {
            $($async)? fn transaction(
                &mut self,
                operations: &mut [spi::Operation<'_, u8>],
            ) -> Result<(), Fault> {
                self.$end(self.spi(operations))$(.$await)?
            }
        }

        impl regsmith::$transport for Wire {
            type Error = Fault;

            $($async)? fn read(&mut self, address: u32, data: &mut [u8]) -> Result<(), Fault> {
                self.$end(self.step(Kind::Read(address), &[], data))$(.$await)?
            }

            $($async)? fn write(&mut self, address: u32, data: &[u8]) -> Result<(), Fault> {
                self.$end(self.step(Kind::Write(address), data, &mut []))$(.$await)?
            }
        }

        impl $hal::delay::DelayNs for Wire {
            $($async)? fn delay_ns(&mut self, nanos: u32) {
                self.$end(self.wait(nanos, 1))$(.$await)?
            }

            $($async)? fn delay_us(&mut self, micros: u32) {
                self.$end(self.wait(micros, 1_000))$(.$await)?
            }

            $($async)? fn delay_ms(&mut self, millis: u32) {
                self.$end(self.wait(millis, 1_000_000))$(.$await)?
            }
        }
    };
}

buses!(embedded_hal, Transport, at_once);
buses!(embedded_hal_async, AsyncTransport, unless_hanging, async, await);

pub struct Pin {
    wire: Wire,
    name: &'static str,
}

impl Pin {
    fn level(&self) -> Result<bool, Fault> {
        let mut level = [0];
        self.wire.step(Kind::Sense(self.name), &[], &mut level)?;
        Ok(level != [0])
    }
}

impl digital::ErrorType for Pin {
    type Error = Fault;
}

impl digital::InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Fault> {
        self.level()
    }

    fn is_low(&mut self) -> Result<bool, Fault> {
        Ok(!self.level()?)
    }
}

impl digital::OutputPin for Pin {
    fn set_high(&mut self) -> Result<(), Fault> {
        self.wire.step(Kind::Drive(self.name, true), &[], &mut [])
    }

    fn set_low(&mut self) -> Result<(), Fault> {
        self.wire.step(Kind::Drive(self.name, false), &[], &mut [])
    }
}

impl digital::StatefulOutputPin for Pin {
    fn is_set_high(&mut self) -> Result<bool, Fault> {
        self.level()
    }

    fn is_set_low(&mut self) -> Result<bool, Fault> {
        Ok(!self.level()?)
    }
}
