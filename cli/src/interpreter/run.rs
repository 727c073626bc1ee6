//! One call of a procedure, and its locals.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use regsmith::support as rt;
use regsmith_codegen::lowered::{
    CodeFrom, Fetch, Flag, Input, Look, Lowered, SlotPurpose, Subject,
};
use regsmith_codegen::model::{
    ByteOrder, Content, Field, FieldId, Origin, Piece, PinId, RegisterId, Repeat,
};

use super::answer::{Answer, Error};
use super::config::{Config, Slots};
use super::convert::join;
use super::driver::{Arguments, Driver, Pins};
use super::observer::Observer;
use crate::values::value::put_wire;

/// `W` holds any slot of the part's `Config`.
pub struct Run<'r, 'a, W> {
    pub driver: &'r mut Driver<'a>,
    pub observer: &'r mut dyn Observer,
    pub part: &'a Lowered,
    /// `None` for the transfers of a handle, and for a piece of a register's procedures.
    pub subject: Option<Subject>,
    pub arguments: Arguments<'a>,
    pub locals: Locals<'a>,
    pub slots: Slots<W>,
}

/// The bits of registers and outputs are little-endian.
#[derive(Default)]
pub struct Locals<'a> {
    pub reads: BTreeMap<(Origin, Look), Vec<u8>>,
    pub kept: BTreeMap<usize, Vec<u8>>,
    pub levels: BTreeMap<PinId, Option<bool>>,
    pub flags: BTreeSet<Flag>,
    pub computed: BTreeMap<usize, i128>,
    pub saved: BTreeMap<usize, u64>,
    pub limits: Vec<(usize, i128)>,
    pub setter: Option<Setter>,
    /// The registers of `Binding::Chosen`, as they were read and as they are to be.
    pub chosen: Vec<Change>,
    pub raised: Vec<u8>,
    pub answer: Option<Answer<'a>>,
    pub output: Option<Answer<'a>>,
    pub outcome: Option<Result<Answer<'a>, Error>>,
    pub verdict: Option<rt::Verdict>,
    pub purpose: Option<SlotPurpose>,
    /// The position of the slot in hand, and its value.
    pub slot: (usize, Vec<u8>),
    pub transfer: Option<Transfer>,
    /// How many entries to take from a FIFO.
    pub taken: usize,
    /// What has been read from a FIFO or a memory, in wire order.
    pub streamed: Vec<u8>,
}

/// The value of a setter, and what it has come to.
#[derive(Clone, Copy)]
pub struct Setter {
    pub content: Content,
    /// How many bits its own fields or pins have.
    pub width: u32,
    pub input: Input,
    pub value: i128,
    pub code: u64,
    pub step: i64,
}

pub struct Change {
    pub register: RegisterId,
    pub old: Vec<u8>,
    pub new: Vec<u8>,
}

/// The transfer that a piece of a register's procedures goes with.
pub struct Transfer {
    pub register: RegisterId,
    pub bits: Vec<u8>,
    pub purpose: rt::Purpose,
    /// The bits that a masked write takes from the driver's copy.
    pub copied: Vec<u8>,
}

impl<'r, 'a, W> Run<'r, 'a, W> {
    pub fn new(
        driver: &'r mut Driver<'a>,
        observer: &'r mut dyn Observer,
        arguments: Arguments<'a>,
    ) -> Self {
        let part = driver.board.part;
        let locals = Locals::default();
        Self { driver, observer, part, subject: None, arguments, locals, slots: Vec::new() }
    }

    /// A call within this one, which gets its indices.
    pub fn inner(&mut self, values: Vec<i128>) -> Run<'_, 'a, W> {
        let indices = self.arguments.indices.clone();
        Run::new(self.driver, self.observer, Arguments { indices, values, ..Arguments::default() })
    }

    pub fn given(&self, at: usize) -> Result<i128, Error> {
        self.arguments.values.get(at).copied().ok_or(Error::OutOfRange)
    }

    pub fn bytes(&self, at: usize) -> Result<&[u8], Error> {
        self.arguments.bytes.get(&at).map(Vec::as_slice).ok_or(Error::OutOfRange)
    }

    /// Puts the bytes of an argument in a field of little-endian `bits`. False for any other code.
    pub fn put_bytes(
        &self,
        bits: &mut [u8],
        field: &Field,
        order: ByteOrder,
        from: CodeFrom,
    ) -> bool {
        let CodeFrom::Argument(at) = from else { return false };
        let Ok(wire) = self.bytes(at) else { return false };
        put_wire(bits, field, wire, order);
        true
    }

    pub fn config(&self) -> Result<Rc<Config<'a>>, Error> {
        self.arguments.config.clone().ok_or(Error::OutOfRange)
    }

    pub fn setter(&self) -> Result<Setter, Error> {
        self.locals.setter.ok_or(Error::OutOfRange)
    }

    pub fn pins(&mut self) -> Result<&mut (dyn Pins + 'a), Error> {
        let unwired = Error::Pin(regsmith::embedded_hal::digital::ErrorKind::Other);
        self.driver.pins.as_deref_mut().ok_or(unwired)
    }

    /// The position of the element of an array that the indices name.
    pub fn position(&self, repeats: &[Repeat]) -> usize {
        let mut position = 0;
        for (index, repeat) in self.arguments.indices.iter().zip(repeats) {
            position = position * repeat.count as usize + index;
        }
        position
    }

    /// Its address.
    pub fn address(&self, first: u32, repeats: &[Repeat]) -> u32 {
        let offsets = self.arguments.indices.iter().zip(repeats);
        first + offsets.map(|(index, repeat)| *index as u32 * repeat.stride).sum::<u32>()
    }

    /// One read of a register. It is all zeros if there has been none.
    pub fn look(&self, id: RegisterId, look: Look) -> Vec<u8> {
        let read = self.locals.reads.get(&(Origin::Register(id), look));
        read.cloned().unwrap_or_else(|| vec![0; self.part[id].layout.len()])
    }

    pub fn bits(&self, id: RegisterId) -> Vec<u8> {
        self.look(id, Look::Last)
    }

    /// The joined code of some fields that have been read.
    pub fn code(&self, fields: &[FieldId]) -> u64 {
        join(self.part, fields, |id| self.part[id].get(&self.bits(id.register)))
    }

    pub fn value_of(&self, from: CodeFrom) -> Result<i128, Error> {
        let locals = &self.locals;
        let value = match from {
            CodeFrom::Constant(code) => Some(code.into()),
            CodeFrom::Setter(below) => Some((self.setter()?.code >> below).into()),
            CodeFrom::Argument(at) => Some(self.given(at)?),
            CodeFrom::Computed(number) => locals.computed.get(&number).copied(),
            CodeFrom::Saved(number) => locals.saved.get(&number).copied().map(i128::from),
            CodeFrom::Slot(field) => Some(self.part[field].get(&locals.slot.1).into()),
            CodeFrom::Page | CodeFrom::Request(_) => Some(self.given(0)?),
        };
        value.ok_or(Error::OutOfRange)
    }

    /// What a calculation takes from the chip and from the caller.
    pub fn fetch(&self, fetch: &Fetch) -> Option<i128> {
        let code = |piece: Piece| {
            let bits = if self.part.is_factory(piece.origin) {
                self.driver.factory.as_ref().and_then(|factory| factory.get(&piece.origin))
            } else {
                self.locals.reads.get(&(piece.origin, Look::Last))
            };
            bits.map(|bits| self.part.field_of(piece).get(bits)).ok_or(())
        };
        match fetch {
            Fetch::Code { pieces, signed } => self.driver.board.join(pieces, *signed, code).ok(),
            Fetch::Argument(at) => match self.arguments.bytes.get(at) {
                Some(bytes) => Some(bytes.len() as i128),
                None => self.given(*at).ok(),
            },
            Fetch::Board(_) | Fetch::Count | Fetch::Factor(_) => None,
        }
    }
}
