//! Prints the settings that a `Config` names.

use core::fmt::{self, Debug, Display, Formatter};

/// Takes each setting's name, and its value if it is named.
pub struct Show<'a>(&'a mut dyn FnMut(&str, &dyn Debug));

impl Show<'_> {
    /// A value that prints as its `Debug` has it.
    pub fn setting(&mut self, name: &str, value: Option<impl Debug>) {
        value.inspect(|value| self.0(name, value));
    }

    /// A quantity or a mode, which prints without saying which it is.
    pub fn reading(&mut self, name: &str, value: Option<impl Display>) {
        value.inspect(|value| self.0(name, &fmt::from_fn(|f| value.fmt(f))));
    }
}

/// Prints `Config { charge_voltage: 4.2 V }`.
pub fn debug_settings(
    f: &mut Formatter<'_>,
    name: &str,
    each: impl FnOnce(Show<'_>),
) -> fmt::Result {
    let mut out = f.debug_struct(name);
    each(Show(&mut |setting, value| _ = out.field(setting, value)));
    out.finish()
}

/// Prints `charge_voltage = 4.2 V, charging_enabled = true`.
pub fn display_settings(f: &mut Formatter<'_>, each: impl FnOnce(Show<'_>)) -> fmt::Result {
    let mut result = Ok(());
    let mut separator = "";
    each(Show(&mut |setting, value| {
        result = result.and_then(|()| write!(f, "{separator}{setting} = {value:?}"));
        separator = ", ";
    }));
    if separator.is_empty() { f.write_str("no settings") } else { result }
}

/// Implements `Debug` and `Display` for a generated `Config` and its builder, through the function
/// `$each`. If they have a field `$board`, that function takes it too.
#[doc(hidden)]
#[macro_export]
macro_rules! __config {
    ($each:path $(, $board:ident)?) => {
        impl ::core::fmt::Debug for Config {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::debug_settings(f, "Config", |show| {
                    $each(&self.request, $(&self.$board,)? show)
                })
            }
        }

        /// Prints `charge_voltage = 4.2 V, charging_enabled = true`.
        impl ::core::fmt::Display for Config {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::display_settings(f, |show| {
                    $each(&self.request, $(&self.$board,)? show)
                })
            }
        }

        impl ::core::fmt::Debug for ConfigBuilder {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::debug_settings(f, "ConfigBuilder", |show| {
                    $each(self.raw.request(), $(&self.$board,)? show)
                })
            }
        }
    };
}
