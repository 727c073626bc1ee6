//! Finds registers, fields and values by their names in the datasheet.

use alloc::string::{String, ToString};
use core::fmt;

use super::field::Field;
use super::memory::Memory;
use super::table::{Addresses, Part, Register};
use crate::bus::codec::Direction;

/// A name or a number: a register's name or address, or a value's name or code.
///
/// It converts from `&str`, `bool` and the integer types.
#[derive(Clone, Copy, Debug)]
pub struct Key<'a>(NameOrNumber<'a>);

#[derive(Clone, Copy, Debug)]
enum NameOrNumber<'a> {
    Name(&'a str),
    Number(i128),
}

impl<'a> From<&'a str> for Key<'a> {
    fn from(name: &'a str) -> Self {
        Self(NameOrNumber::Name(name))
    }
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl From<$type> for Key<'_> {
            fn from(number: $type) -> Self {
                Self(NameOrNumber::Number(number.into()))
            }
        }
    )*};
}

numbers!(bool, u8, u16, u32, u64, i8, i16, i32, i64);

impl fmt::Display for Key<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            NameOrNumber::Name(name) => f.write_str(name),
            NameOrNumber::Number(number @ 0..) => write!(f, "0x{number:02X}"),
            NameOrNumber::Number(number) => number.fmt(f),
        }
    }
}

/// A test named something that the part does not have, or gave a value that does not suit it.
#[derive(Clone, PartialEq, Eq)]
pub struct LookupError {
    name: String,
    problem: Problem,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Problem {
    /// The kind of thing that was sought.
    Unknown(&'static str),
    Ambiguous(&'static str, &'static str),
    Index(&'static [(u32, u32)]),
    UnknownValue(String, &'static [(&'static str, u64)]),
    DoesNotFit(i128, usize),
    Length(usize),
    PastTheEnd(u32),
    InAFifo,
    NoSuchReading,
    NotAFlag,
    NotAnEvent,
    NotAnOutput,
    TooWide,
}

impl Problem {
    pub fn of(self, name: impl fmt::Display) -> LookupError {
        LookupError { name: name.to_string(), problem: self }
    }
}

impl fmt::Display for LookupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        match &self.problem {
            Problem::Unknown(kind) => write!(f, "the part has no {kind} `{name}`"),
            Problem::Ambiguous(a, b) => {
                write!(f, "`{name}` could be `{a}.{name}` or `{b}.{name}`; name its register")
            }
            Problem::Index([]) => write!(f, "`{name}` is not in an array, so it takes no index"),
            Problem::Index(repeats) => {
                write!(f, "`{name}` is in an array, whose name is followed by ")?;
                repeats.iter().try_for_each(|(count, _)| write!(f, "[0 to {}]", count - 1))
            }
            Problem::UnknownValue(value, []) => {
                write!(f, "`{name}` has no named values; give a code for `{value}`")
            }
            Problem::UnknownValue(value, names) => {
                write!(f, "`{name}` has no value `{value}`; it has")?;
                names.iter().try_for_each(|(name, _)| write!(f, " `{name}`"))
            }
            Problem::DoesNotFit(code, bits) => {
                write!(f, "{code} does not fit in the {bits} bit(s) of `{name}`")
            }
            Problem::Length(len) => write!(f, "`{name}` takes {len} byte(s)"),
            Problem::PastTheEnd(size) => write!(f, "`{name}` has only {size} bytes"),
            Problem::InAFifo => {
                write!(f, "the bytes of `{name}` are in its FIFO; use `push` and `take` on that")
            }
            Problem::NoSuchReading => write!(
                f,
                "no code gives `{name}` that value; check its range, and that the chip has its \
                 calibration"
            ),
            Problem::NotAFlag => {
                write!(f, "`{name}` has more than one bit; use `set` with a code or a name")
            }
            Problem::NotAnEvent => {
                write!(
                    f,
                    "`hold` takes an `rc`, `w1c` or `w0c` field and a code other than 0; use `set` \
                     for `{name}`"
                )
            }
            Problem::NotAnOutput => {
                write!(f, "`{name}` is an input of the chip, so use `pin` to drive it")
            }
            Problem::TooWide => {
                write!(f, "`{name}` is wider than 64 bits; use `peek_bytes` or `poke_bytes`")
            }
        }
    }
}

/// The message, since `unwrap` and a test that returns a `Result` print this form.
impl fmt::Debug for LookupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for LookupError {}

impl Addresses {
    /// The position of the element `NAME` or `NAME[1][2]`. `None` if that is not this one's name.
    fn position(&self, name: &str) -> Option<Result<usize, Problem>> {
        let indices =
            name.strip_prefix(self.name).filter(|rest| rest.is_empty() || rest.starts_with('['))?;
        let step = |(position, text): (u32, _), (count, _): &(u32, u32)| {
            let (index, rest) = str::strip_prefix(text, '[')?.split_once(']')?;
            let index = index.parse::<u32>().ok().filter(|index| index < count)?;
            Some((position * count + index, rest))
        };
        Some(match self.repeats.iter().try_fold((0, indices), step) {
            Some((position, "")) => Ok(position as usize),
            _ => Err(Problem::Index(self.repeats)),
        })
    }

    /// The same as an address.
    fn find(&self, name: &str) -> Option<Result<u32, Problem>> {
        Some(self.position(name)?.map(|position| self.addresses()[position]))
    }
}

/// The position of the element called `name`. `sites` has each site once for each of its elements.
pub fn element<'a>(
    sites: impl Iterator<Item = &'a Addresses>,
    kind: &'static str,
    name: &str,
) -> Result<usize, LookupError> {
    for (first, site) in sites.enumerate() {
        if let Some(position) = site.position(name) {
            return Ok(first + position.map_err(|problem| problem.of(name))?);
        }
    }
    Err(Problem::Unknown(kind).of(name))
}

/// The cell of a register. An address is taken on the present page.
pub fn register(part: &Part, memory: &Memory, key: Key<'_>) -> Result<usize, LookupError> {
    let cell = match key.0 {
        NameOrNumber::Number(address) => u32::try_from(address).ok().and_then(|address| {
            memory
                .reach(address, Direction::Read, 0)
                .or_else(|| memory.reach(address, Direction::Write, 0))
        }),
        NameOrNumber::Name(name) => {
            match part
                .registers
                .iter()
                .find_map(|register| Some((register, register.site.find(name)?)))
            {
                Some((register, address)) => {
                    memory.cell_of(register, address.map_err(|problem| problem.of(name))?)
                }
                None => None,
            }
        }
    };
    cell.ok_or_else(|| Problem::Unknown("register").of(key))
}

/// The cell and the field of `REGISTER.FIELD`, or of a `FIELD` that only one register has.
pub fn field(
    part: &'static Part,
    memory: &Memory,
    path: &str,
) -> Result<(usize, &'static Field), LookupError> {
    let (owner, name) =
        path.split_once('.').map_or((None, path), |(owner, name)| (Some(owner), name));
    let mut found = part.registers.iter().filter_map(|register: &'static Register| {
        let address = register.site.find(owner.unwrap_or(register.site.name))?;
        let is_called =
            |field: &&Field| !name.is_empty() && (field.name == name || field.stem == name);
        Some((register, address, register.fields.iter().find(is_called)?))
    });
    let unknown = Problem::Unknown("field");
    let located = match (found.next(), found.next()) {
        (None, _) => Err(unknown),
        (Some((a, ..)), Some((b, ..))) => Err(Problem::Ambiguous(a.site.name, b.site.name)),
        (Some((.., field)), None) if field.width > 64 => Err(Problem::TooWide),
        (Some((register, address, field)), None) => address
            .and_then(|address| Ok((memory.cell_of(register, address).ok_or(unknown)?, field))),
    };
    located.map_err(|problem| problem.of(path))
}

/// The code of a field's value.
pub fn code(field: &Field, value: Key<'_>) -> Result<u64, Problem> {
    match value.0 {
        NameOrNumber::Name(name) => {
            let named = field.names.iter().find(|(own, _)| *own == name);
            named
                .map(|(_, code)| *code)
                .ok_or_else(|| Problem::UnknownValue(name.to_string(), field.names))
        }
        NameOrNumber::Number(code) => {
            let codes = 1_i128 << field.width;
            let lowest = if field.signed { -codes / 2 } else { 0 };
            let fits = (lowest..codes).contains(&code);
            fits.then_some((code & (codes - 1)) as u64)
                .ok_or(Problem::DoesNotFit(code, field.width.into()))
        }
    }
}

/// The position of a pin among the part's.
pub fn pin(part: &Part, name: &str) -> Result<usize, LookupError> {
    part.pins
        .iter()
        .position(|pin| pin.name == name)
        .ok_or_else(|| Problem::Unknown("pin").of(name))
}
