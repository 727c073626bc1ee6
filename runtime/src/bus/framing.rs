//! The one interface between a driver and any bus.

/// Keeps `Framing` to this crate, so that it can grow.
pub trait Sealed {}

macro_rules! framing {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        /// How a driver speaks over the bus `B`. It is a driver's second type parameter, which its
        /// constructor chooses. For a bus of your own, implement the transport trait.
        pub trait Framing<B>: Sealed {
            /// The bus's error.
            type Error;

            #[doc(hidden)]
            $($async)? fn read(&self, bus: &mut B, address: u32, advance: bool, data: &mut [u8])
                -> Result<(), Self::Error>;

            #[doc(hidden)]
            $($async)? fn write(&self, bus: &mut B, address: u32, advance: bool, data: &[u8])
                -> Result<(), Self::Error>;

            // One-byte registers are most of any map. All of them share these bodies, whose arguments fit in
            // CPU registers.

            #[doc(hidden)]
            #[inline(never)]
            $($async)? fn read_byte(&self, bus: &mut B, address: u32) -> Result<u8, Self::Error> {
                let mut byte = [0];
                self.read(bus, address, true, &mut byte)$($await)*?;
                Ok(byte[0])
            }

            #[doc(hidden)]
            #[inline]
            $($async)? fn write_byte(&self, bus: &mut B, address: u32, byte: u8) -> Result<(), Self::Error> {
                self.write(bus, address, true, &[byte])$($await)*
            }

            #[doc(hidden)]
            $($async)? fn command(&self, bus: &mut B, code: u32, len: usize, input: &[u8], output: &mut [u8])
                -> Result<(), Self::Error>;
        }
    };
}

twins!(framing);
