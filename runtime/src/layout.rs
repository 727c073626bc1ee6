//! What all generated register values and payloads have in common.

use core::fmt;

use crate::bits::copy;
use crate::bus::codec::HEADROOM;
use crate::copies::Copied;
use crate::error::Error;
use crate::paging::{Unpaged, asynch, blocking};
use crate::raw::{Buffer, Raw, Update};
use crate::seen::Seen;

/// A register value or a command's payload.
pub trait Layout: Copy {
    /// Holds its bits.
    type Raw: Raw;
    /// Its bytes as they are read.
    type Wire: Buffer;
    /// Its bytes as they are written, with room before them for an address.
    type Frame: Buffer;
    /// The register that turns its part's pages, or [`Unpaged`].
    type Pages: blocking::Pages + asynch::Pages;
    /// Its size on the wire, in bytes.
    const LEN: usize;
    /// Whether its part has pages.
    const PAGED: bool = false;
    /// Whether reading it clears any field.
    const CLEARS: bool = false;
    /// Whether its most significant byte goes first.
    const BIG_ENDIAN: bool = false;
    /// Turns what was read into a write that changes and starts nothing, where the two differ.
    const WRITE_BACK: Option<Update<Self::Raw>> = None;
    /// The value with these bits, and nothing armed.
    fn from_raw(raw: Self::Raw) -> Self;
    /// Its bits.
    fn raw(self) -> Self::Raw;
    /// The side-effect bits that the caller has moved away from "do nothing".
    #[inline]
    fn armed(self) -> Self::Raw {
        Self::Raw::ZERO
    }

    // The steps of a register's procedures. `number` tells the registers of this type apart.

    /// Goes before a read for the driver's own use.
    #[inline(always)]
    fn before_read<E>(_number: u32, _seen: &mut Seen<'_, Self::Raw>) -> Result<(), Error<E>> {
        Ok(())
    }
    /// Follows each read.
    #[inline(always)]
    fn after_read(_number: u32, _seen: &mut Seen<'_, Self::Raw>) {}
    /// The driver's copy of the register, if it has one.
    #[inline(always)]
    fn copy(_number: u32) -> Option<Copied<Self::Raw>> {
        None
    }
    /// Goes before a masked write takes bits from that copy.
    #[inline(always)]
    fn before_recall<E>(_number: u32, _seen: &mut Seen<'_, Self::Raw>) -> Result<(), Error<E>> {
        Ok(())
    }
    /// Goes before each write.
    #[inline(always)]
    fn before_write(_number: u32, _seen: &mut Seen<'_, Self::Raw>) {}
    /// Follows each write that has succeeded.
    #[inline(always)]
    fn after_write(_number: u32, _seen: &mut Seen<'_, Self::Raw>) {}
}

/// The payload of a command that has none.
impl Layout for () {
    type Raw = [u8; 0];
    type Wire = [u8; 0];
    type Frame = [u8; HEADROOM];
    type Pages = Unpaged;
    const LEN: usize = 0;
    fn from_raw(_: [u8; 0]) -> Self {}
    fn raw(self) -> [u8; 0] {
        []
    }
}

/// A register that can be read.
#[diagnostic::on_unimplemented(message = "`{Self}` is a write-only register")]
pub trait Readable: Layout {}

/// A register that can be written.
#[diagnostic::on_unimplemented(message = "`{Self}` is a read-only register")]
pub trait Writable: Layout {}

/// The value that `wire` starts with.
#[inline(always)]
pub(crate) fn from_wire<L: Layout>(wire: &[u8]) -> L {
    let mut bytes = L::Raw::ZERO.to_bytes();
    // A 24-bit value has three of its four bytes.
    let used = bytes.as_mut().get_mut(..L::LEN).unwrap_or_default();
    copy(wire, used);
    if L::BIG_ENDIAN {
        used.reverse();
    }
    L::from_raw(L::Raw::from_bytes(bytes))
}

#[inline(always)]
pub(crate) fn to_frame<L: Layout>(raw: L::Raw) -> L::Frame {
    let mut frame = L::Frame::BLANK;
    let data = frame.as_mut().get_mut(HEADROOM..).unwrap_or_default();
    copy(raw.to_bytes().as_ref(), data);
    if L::BIG_ENDIAN {
        data.reverse();
    }
    frame
}

/// Prints a value as a struct of its readable fields.
pub fn debug_fields(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    fields: &[(&str, &dyn fmt::Debug)],
) -> fmt::Result {
    let mut out = f.debug_struct(name);
    for (name, value) in fields {
        out.field(name, value);
    }
    out.finish()
}

/// Gives a generated struct with a `bits` field what every register value has.
///
/// `wire` names the constructor from the bytes on the bus, `page` is the type of the register that turns the pages, `write_back` is
/// [`Layout::WRITE_BACK`], `armed` names the struct's field for side-effect bits, `checks`,
/// `notes` and `copy` have the arms of the functions of [`Layout`] that can fail, that cannot, and
/// that give the copy, and `fields` are the getters that `Debug` shows.
#[doc(hidden)]
#[macro_export]
macro_rules! __layout {
    (
        name = $name:ident, bits = $raw:ty, bytes = $len:tt, reset = $reset:expr,
        access = [$($access:ident),*],
        $(wire = $from_wire:ident,)?
        $(big_endian = $big_endian:literal,)?
        $(page = $page:ty,)?
        $(clears = $clears:literal,)?
        $(write_back = ($keep:expr, $set:expr),)?
        $(armed = $armed:ident,)?
        $(checks = [$($check:ident = [$($checked:pat => $checker:path),+]),+],)?
        $(notes = [$($note:ident = [$($noted:pat => $noter:path),+]),+],)?
        $(copy = [$($copied:pat => $copy:path),+],)?
        fields = [$($field:ident),*] $(as $parameters:tt)?
    ) => {
        impl $name {
            /// The value with these bits. Writing it starts and clears nothing until a setter says
            /// so.
            ///
            /// Above 64 bits they are bytes, least significant first, whatever their order on the
            /// bus. For bytes as the chip sends them, use `from_wire`.
            #[must_use]
            #[inline]
            pub const fn from_bits(bits: $raw) -> Self {
                Self { bits $(, $armed: <$raw as $crate::support::Raw>::ZERO)? }
            }

            $(
                /// The value with these bytes, in the order in which the chip sends them.
                #[must_use]
                #[inline]
                pub fn $from_wire(mut bytes: [u8; $len]) -> Self {
                    if <Self as $crate::support::Layout>::BIG_ENDIAN {
                        bytes.reverse();
                    }
                    Self::from_bits($crate::support::word(bytes))
                }
            )?

            /// The raw bits. Above 64 bits they are bytes, least significant first.
            #[must_use]
            #[inline]
            pub const fn bits(self) -> $raw {
                self.bits
            }
        }

        /// The reset value, with unknown bits as 0.
        impl ::core::default::Default for $name {
            #[inline]
            fn default() -> Self {
                Self::from_bits($reset)
            }
        }

        impl $crate::support::Layout for $name {
            type Raw = $raw;
            const LEN: usize = $len;
            #[doc(hidden)]
            type Wire = $crate::__layout!(@wire $len);
            #[doc(hidden)]
            type Frame = [u8; $crate::support::HEADROOM + $len];
            $crate::__layout!(@page $($page)?);
            $(const CLEARS: bool = $clears;)?
            $(
                #[doc(hidden)]
                const BIG_ENDIAN: bool = $big_endian;
            )?
            $(
                #[doc(hidden)]
                const WRITE_BACK: ::core::option::Option<$crate::support::Update<$raw>> =
                    ::core::option::Option::Some($crate::support::Update($keep, $set));
            )?
            #[inline]
            fn from_raw(raw: $raw) -> Self {
                Self::from_bits(raw)
            }
            #[inline]
            fn raw(self) -> $raw {
                self.bits
            }
            $(
                #[inline]
                fn armed(self) -> $raw {
                    self.$armed
                }
            )?
            $($(
                #[doc(hidden)]
                #[inline(always)]
                fn $check<E>(
                    number: u32,
                    seen: &mut $crate::support::Seen<'_, $raw>,
                ) -> ::core::result::Result<(), $crate::Error<E>> {
                    #[allow(unreachable_patterns)]
                    match number {
                        $($checked => $checker(seen),)+
                        _ => ::core::result::Result::Ok(()),
                    }
                }
            )+)?
            $($(
                #[doc(hidden)]
                #[inline(always)]
                fn $note(number: u32, seen: &mut $crate::support::Seen<'_, $raw>) {
                    #[allow(unreachable_patterns)]
                    match number {
                        $($noted => $noter(seen),)+
                        _ => {}
                    }
                }
            )+)?
            $(
                #[doc(hidden)]
                #[inline(always)]
                fn copy(number: u32) -> ::core::option::Option<$crate::support::Copied<$raw>> {
                    #[allow(unreachable_patterns)]
                    match number {
                        $($copied => ::core::option::Option::Some($copy),)+
                        _ => ::core::option::Option::None,
                    }
                }
            )?
        }

        $(impl $crate::support::$access for $name {})*

        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                let name = ::core::stringify!($name);
                $crate::support::debug_fields(f, name, &[
                    $((::core::stringify!($field), &Self::$field(*self))),*
                ])
            }
        }

        $crate::__if_defmt! {
            impl $crate::support::defmt::Format for $name {
                #[allow(non_camel_case_types)]
                fn format(&self, f: $crate::support::defmt::Formatter<'_>) {
                    $crate::__fields!(
                        @log f, $name, $($parameters)? $($field = Self::$field(*self)),*
                    );
                }
            }
        }
    };
    (@wire 1) => { $crate::support::Byte };
    (@wire $len:tt) => { [u8; $len] };
    (@page) => {
        #[doc(hidden)]
        type Pages = $crate::support::Unpaged;
    };
    (@page $page:ty) => {
        #[doc(hidden)]
        type Pages = $page;
        const PAGED: bool = true;
    };
}

/// Prints a generated enum as its description spells it, and logs it by its variants' names.
#[doc(hidden)]
#[macro_export]
macro_rules! __variants {
    ($name:ident, $($variant:ident = $text:literal),*) => {
        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(match self { $(Self::$variant => $text),* })
            }
        }

        $crate::__if_defmt! {
            impl $crate::support::defmt::Format for $name {
                fn format(&self, f: $crate::support::defmt::Formatter<'_>) {
                    use $crate::support::defmt;
                    // The enum itself cannot follow this crate's feature with a derive.
                    #[derive(defmt::Format)]
                    #[defmt(crate = $crate::support::defmt)]
                    enum $name {
                        $($variant),*
                    }
                    let variant = match self { $(Self::$variant => $name::$variant),* };
                    defmt::write!(f, "{}", variant);
                }
            }
        }
    };
}

/// Logs a generated struct by its fields' names.
///
/// Each name also serves as a type parameter, unless `as [..]` lists others for that.
#[doc(hidden)]
#[macro_export]
macro_rules! __fields {
    ($name:ident, [$($field:ident),*] $(as $parameters:tt)?) => {
        $crate::__if_defmt! {
            impl $crate::support::defmt::Format for $name {
                #[allow(non_camel_case_types)]
                fn format(&self, f: $crate::support::defmt::Formatter<'_>) {
                    $crate::__fields!(@log f, $name, $($parameters)? $($field = self.$field),*);
                }
            }
        }
    };
    (@log $f:ident, $name:ident, $($field:ident = $value:expr),*) => {
        $crate::__fields!(@log $f, $name, [$($field),*] $($field = $value),*)
    };
    (@log $f:ident, $name:ident, [$($parameter:ident),*] $($field:ident = $value:expr),*) => {{
        use $crate::support::defmt;
        // The derive interns the names, and needs a struct that has the fields.
        #[derive(defmt::Format)]
        #[defmt(crate = $crate::support::defmt)]
        struct $name<$($parameter),*> { $($field: $parameter),* }
        let fields = $name { $($field: $value),* };
        defmt::write!($f, "{}", fields);
    }};
}
