//! The one definition of a quantity type, for the built-in units and those that a description
//! declares.

/// Declares a quantity. After its name come the symbol it prints with, how many decimals of that
/// symbol it holds, and whether it prints with a prefix; then its own unit, and the coarser ones.
#[doc(hidden)]
#[macro_export]
macro_rules! __quantity {
    (
        $(#[$doc:meta])*
        $name:ident($raw:ty), $symbol:literal, $decimals:literal, $prefixed:literal;
        $unit:literal: $from:ident, $get:ident;
        $($coarse:literal: $from_coarse:ident, $get_coarse:ident = $factor:literal;)*
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name {
            raw: $raw,
        }

        impl $name {
            #[doc = concat!("From ", $unit, ".")]
            #[must_use]
            #[inline]
            pub const fn $from(value: $raw) -> Self {
                Self { raw: value }
            }

            #[doc = concat!("In ", $unit, ".")]
            #[must_use]
            #[inline]
            pub const fn $get(self) -> $raw {
                self.raw
            }

            $(
                #[doc = concat!("From ", $coarse, ", saturating.")]
                #[must_use]
                #[inline(always)]
                pub const fn $from_coarse(value: $raw) -> Self {
                    // `saturating_mul` would call a wide multiplication on a Cortex-M0.
                    Self::$from(if value > const { <$raw>::MAX / $factor } {
                        <$raw>::MAX
                    } else if value < const { <$raw>::MIN / $factor } {
                        <$raw>::MIN
                    } else {
                        value.wrapping_mul($factor)
                    })
                }

                #[doc = concat!("In whole ", $coarse, ", rounded toward zero.")]
                #[must_use]
                #[inline]
                #[allow(clippy::unnecessary_cast)]
                pub const fn $get_coarse(self) -> $raw {
                    let raw = self.raw as i64;
                    $crate::support::whole::<$factor, { <$raw>::BITS > 32 }>(raw) as $raw
                }
            )*

            /// It times `factor`, unless that does not fit.
            #[must_use]
            #[inline]
            pub const fn checked_mul(self, factor: $raw) -> Option<Self> {
                Self::if_some(self.raw.checked_mul(factor))
            }

            /// It divided by `divisor` and rounded toward zero, unless `divisor` is 0 or that does
            /// not fit.
            #[must_use]
            #[inline]
            pub const fn checked_div(self, divisor: $raw) -> Option<Self> {
                Self::if_some(self.raw.checked_div(divisor))
            }

            /// It times `ratio` and rounded toward zero, unless that does not fit.
            #[must_use]
            #[inline]
            pub const fn checked_scale(self, ratio: $crate::units::Ratio) -> Option<Self> {
                let scaled = self.raw as i128 * ratio.ppm() as i128 / 1_000_000;
                let fits = <$raw>::MIN as i128 <= scaled && scaled <= <$raw>::MAX as i128;
                Self::if_some(if fits { Some(scaled as $raw) } else { None })
            }

            const fn if_some(raw: Option<$raw>) -> Option<Self> {
                match raw {
                    Some(raw) => Some(Self { raw }),
                    None => None,
                }
            }
        }

        impl ::core::ops::Add for $name {
            type Output = Self;
            #[inline]
            fn add(self, other: Self) -> Self {
                Self::$from(self.raw.saturating_add(other.raw))
            }
        }

        impl ::core::ops::Sub for $name {
            type Output = Self;
            #[inline]
            fn sub(self, other: Self) -> Self {
                Self::$from(self.raw.saturating_sub(other.raw))
            }
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::print_scaled(f, self.raw.into(), $decimals, $symbol, $prefixed)
            }
        }

        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(self, f)
            }
        }

        $crate::__if_defmt! {
            impl $crate::support::defmt::Format for $name {
                fn format(&self, f: $crate::support::defmt::Formatter<'_>) {
                    use $crate::support::defmt;
                    defmt::write!(f, "{} {=istr}", self.raw, defmt::intern!($unit));
                }
            }
        }
    };
}
