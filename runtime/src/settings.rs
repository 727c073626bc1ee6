//! Prints the settings that a `Config` names.

use core::fmt::{self, Debug, Display, Formatter};

/// Takes a setting's name and its value.
pub type Show<'a> = &'a mut dyn FnMut(&str, &dyn Debug);

/// A value whose `Debug` is its `Display`.
pub struct Bare<T>(pub T);

impl<T: Display> Debug for Bare<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Prints `Config { charge_voltage: 4.2 V }`.
pub fn debug_settings(f: &mut Formatter<'_>, name: &str, each: impl FnOnce(Show<'_>)) -> fmt::Result {
    let mut out = f.debug_struct(name);
    each(&mut |setting, value| _ = out.field(setting, value));
    out.finish()
}

/// Prints `charge_voltage = 4.2 V, charging_enabled = true`.
pub fn display_settings(f: &mut Formatter<'_>, each: impl FnOnce(Show<'_>)) -> fmt::Result {
    let mut result = Ok(());
    let mut separator = "";
    each(&mut |setting, value| {
        result = result.and_then(|()| write!(f, "{separator}{setting} = {value:?}"));
        separator = ", ";
    });
    if separator.is_empty() { f.write_str("no settings") } else { result }
}

/// Implements `Debug` and `Display` for a generated `Config` and its builder, through the function `$each`.
#[doc(hidden)]
#[macro_export]
macro_rules! __config {
    ($each:path) => {
        impl ::core::fmt::Debug for Config {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::debug_settings(f, "Config", |show| $each(self.request, show))
            }
        }

        /// Prints `charge_voltage = 4.2 V, charging_enabled = true`.
        impl ::core::fmt::Display for Config {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::display_settings(f, |show| $each(self.request, show))
            }
        }

        impl ::core::fmt::Debug for ConfigBuilder {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::debug_settings(f, "ConfigBuilder", |show| $each(self.request, show))
            }
        }
    };
}
