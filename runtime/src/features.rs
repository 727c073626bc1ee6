//! Lets generated code follow this crate's features, so that a user's crate need declare none.

#[cfg(feature = "defmt")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_defmt {
    ($($item:item)*) => { $($item)* };
}

#[cfg(not(feature = "defmt"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_defmt {
    ($($ignored:tt)*) => {};
}

#[cfg(feature = "embedded-batteries")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_batteries {
    ($($item:item)*) => { $($item)* };
}

#[cfg(not(feature = "embedded-batteries"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_batteries {
    ($($ignored:tt)*) => {};
}

#[cfg(feature = "embedded-storage")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_storage {
    ($($item:item)*) => { $($item)* };
}

#[cfg(not(feature = "embedded-storage"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_storage {
    ($($ignored:tt)*) => {};
}

#[cfg(feature = "sim")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_sim {
    ($($item:item)*) => { $($item)* };
}

#[cfg(not(feature = "sim"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_sim {
    ($($ignored:tt)*) => {};
}

/// The size of a charger's memory: its own `bits`, and three for the `Charger` traits.
#[must_use]
pub const fn charger_bytes(bits: usize) -> usize {
    (bits + if cfg!(feature = "embedded-batteries") { 3 } else { 0 }).div_ceil(8)
}
