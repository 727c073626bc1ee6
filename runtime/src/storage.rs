//! The `embedded-storage` traits, for the memories of generated drivers.

use core::fmt::Debug;

use embedded_storage::nor_flash::{NorFlashError, NorFlashErrorKind};

use crate::error::Error;

/// One memory of the driver `T`, with the delay `D` that its writes wait on.
///
/// It implements `ReadStorage` and `ReadNorFlash` if the memory can be read. If it can be written
/// too, it implements `NorFlash` where it must be erased first, and `Storage` where not. With an
/// async driver, the traits are those of `embedded-storage-async`.
#[derive(Debug)]
pub struct Storage<T, D, const MEMORY: usize> {
    driver: T,
    delay: D,
}

impl<T, D, const MEMORY: usize> Storage<T, D, MEMORY> {
    #[doc(hidden)]
    pub const fn new(driver: T, delay: D) -> Self {
        Self { driver, delay }
    }

    /// Gives the driver and the delay back.
    pub fn release(self) -> (T, D) {
        (self.driver, self.delay)
    }
}

impl<E: Debug> NorFlashError for Error<E> {
    fn kind(&self) -> NorFlashErrorKind {
        match self {
            Self::OutOfRange => NorFlashErrorKind::OutOfBounds,
            Self::NotAligned => NorFlashErrorKind::NotAligned,
            _ => NorFlashErrorKind::Other,
        }
    }
}

/// What a driver says of its memory at a position, for both kinds of driver.
pub trait HasMemory<const MEMORY: usize> {
    /// The bus's error.
    type Error;
    /// In bytes.
    const SIZE: usize;
    /// Every offset and length is a multiple of this.
    const ALIGN: usize;
}

impl<T: HasMemory<MEMORY>, const MEMORY: usize> HasMemory<MEMORY> for &mut T {
    type Error = T::Error;
    const SIZE: usize = T::SIZE;
    const ALIGN: usize = T::ALIGN;
}

/// A memory in which a write replaces what was there.
pub trait Overwrites<const MEMORY: usize> {}

impl<T: Overwrites<MEMORY>, const MEMORY: usize> Overwrites<MEMORY> for &mut T {}

impl<T: HasMemory<MEMORY, Error: Debug>, D, const MEMORY: usize>
    embedded_storage::nor_flash::ErrorType for Storage<T, D, MEMORY>
{
    type Error = Error<T::Error>;
}

macro_rules! storage {
    (blocking, $($rest:tt)*) => { storage!(embedded_storage, $($rest)*); };
    (asynch, $($rest:tt)*) => { storage!(embedded_storage_async, $($rest)*); };
    ($traits:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use $hal::delay::DelayNs;

        /// A driver's read of its memory at a position.
        pub trait Reads<const MEMORY: usize>: HasMemory<MEMORY> {
            /// As the memory's handle does it.
            $($async)? fn read_memory(&mut self, offset: u32, data: &mut [u8], delay: &mut impl DelayNs)
                -> Result<(), Error<Self::Error>>;
        }

        /// Its write.
        pub trait Writes<const MEMORY: usize>: Reads<MEMORY> {
            /// As the memory's handle does it.
            $($async)? fn write_memory(&mut self, offset: u32, data: &[u8], delay: &mut impl DelayNs)
                -> Result<(), Error<Self::Error>>;
        }

        /// Its erase.
        pub trait Erases<const MEMORY: usize>: Writes<MEMORY> {
            /// The fewest bytes that it can erase.
            const SMALLEST: usize;

            /// As the memory's handle does it.
            $($async)? fn erase_memory(&mut self, offset: u32, len: u32, delay: &mut impl DelayNs)
                -> Result<(), Error<Self::Error>>;
        }

        impl<T: Reads<MEMORY>, const MEMORY: usize> Reads<MEMORY> for &mut T {
            $($async)? fn read_memory(&mut self, offset: u32, data: &mut [u8], delay: &mut impl DelayNs)
                -> Result<(), Error<T::Error>>
            {
                T::read_memory(self, offset, data, delay)$($await)*
            }
        }

        impl<T: Writes<MEMORY>, const MEMORY: usize> Writes<MEMORY> for &mut T {
            $($async)? fn write_memory(&mut self, offset: u32, data: &[u8], delay: &mut impl DelayNs)
                -> Result<(), Error<T::Error>>
            {
                T::write_memory(self, offset, data, delay)$($await)*
            }
        }

        impl<T: Erases<MEMORY>, const MEMORY: usize> Erases<MEMORY> for &mut T {
            const SMALLEST: usize = T::SMALLEST;

            $($async)? fn erase_memory(&mut self, offset: u32, len: u32, delay: &mut impl DelayNs)
                -> Result<(), Error<T::Error>>
            {
                T::erase_memory(self, offset, len, delay)$($await)*
            }
        }

        impl<T: Reads<MEMORY>, D: DelayNs, const MEMORY: usize> $traits::ReadStorage
            for Storage<T, D, MEMORY>
        {
            type Error = Error<T::Error>;

            $($async)? fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
                self.driver.read_memory(offset, bytes, &mut self.delay)$($await)*
            }

            fn capacity(&self) -> usize {
                T::SIZE
            }
        }

        impl<T: Writes<MEMORY> + Overwrites<MEMORY>, D: DelayNs, const MEMORY: usize>
            $traits::Storage for Storage<T, D, MEMORY>
        {
            $($async)? fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
                self.driver.write_memory(offset, bytes, &mut self.delay)$($await)*
            }
        }

        impl<T: Reads<MEMORY, Error: Debug>, D: DelayNs, const MEMORY: usize>
            $traits::nor_flash::ReadNorFlash for Storage<T, D, MEMORY>
        {
            const READ_SIZE: usize = T::ALIGN;

            $($async)? fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
                self.driver.read_memory(offset, bytes, &mut self.delay)$($await)*
            }

            fn capacity(&self) -> usize {
                T::SIZE
            }
        }

        impl<T: Erases<MEMORY, Error: Debug>, D: DelayNs, const MEMORY: usize>
            $traits::nor_flash::NorFlash for Storage<T, D, MEMORY>
        {
            const WRITE_SIZE: usize = T::ALIGN;
            const ERASE_SIZE: usize = T::SMALLEST;

            $($async)? fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
                let len = to.checked_sub(from).ok_or(Error::OutOfRange)?;
                self.driver.erase_memory(from, len, &mut self.delay)$($await)*
            }

            $($async)? fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
                self.driver.write_memory(offset, bytes, &mut self.delay)$($await)*
            }
        }
    };
}

twins!(storage);
