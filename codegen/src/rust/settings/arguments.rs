//! What a setter takes, and the code that this comes to.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use crate::lowered::Input;
use crate::model::{Content, Part, PinSetting, Setting, max_code};
use crate::rust::source::code::Code;
use crate::rust::source::literals::{decimal, hex, ident, size, uint};
use crate::rust::values::types::{board_argument, type_of, value_type};

/// The parameter `value` of a setter.
pub struct Argument {
    /// After the setter's name.
    pub suffix: &'static str,
    pub type_name: TokenStream,
    pub code: Code,
    pub check: Check,
}

/// What must happen before the code is known.
pub enum Check {
    None,
    /// The value is out of range if this holds.
    Refused(TokenStream),
    /// This call gives `Result<(code, step), OutOfRange>`.
    Encoded(TokenStream),
}

impl Argument {
    pub fn of_setting(part: &Part, setting: &Setting, input: Input) -> Self {
        let width = part.width(&setting.fields);
        let plain = Self::new(part, setting.content, width, input, setting.inverted);
        let Some(switch) = &setting.switch else { return plain };
        let [off, on] = switch.codes.map(hex);
        let of = uint(width);
        Self {
            code: Code::atom(quote!(rt::pick::<#of>(value, #on, #off)), width),
            check: Check::None,
            ..plain
        }
    }

    pub fn of_pin_setting(part: &Part, setting: &PinSetting, input: Input) -> Self {
        Self::new(part, setting.content(), setting.pins.len() as u32, input, setting.is_inverted())
    }

    /// For a field or a setting of `width` bits.
    pub fn new(part: &Part, content: Content, width: u32, input: Input, inverted: bool) -> Self {
        let value = quote!(value);
        let plain = |type_name, code, check| Self { suffix: "", type_name, code, check };
        let Some(mapping) = part.mapping(content) else {
            let (code, refused) = match input {
                Input::Number { signed: true } => {
                    let min = decimal(-(1_i128 << (width - 1)));
                    let max = decimal((1_i128 << (width - 1)) - 1);
                    let code = Code::cast_from(&value, width).and(max_code(width));
                    (code, Some(quote!(!matches!(value, #min..=#max))))
                }
                Input::Number { signed: false } => {
                    let max = hex(max_code(width));
                    (Code::atom(value, width), Some(quote!(value > #max)))
                }
                _ => (Code::cast_from(&if inverted { quote!(!value) } else { value }, 1), None),
            };
            // A number that fills its type cannot be out of range.
            let check = match refused {
                Some(test) if width != size(width) => Check::Refused(test),
                _ => Check::None,
            };
            return plain(value_type(part, content, width).0, code, check);
        };
        let joined = mapping.width + mapping.selector_width;
        if input == Input::Quantity
            && let Some(kind) = mapping.outer_kind()
        {
            let encode = format_ident!("encode_{}", mapping.name);
            let board = board_argument(part, content);
            let check = Check::Encoded(quote!(convert::#encode(value #board)));
            return plain(type_of(kind), Code::atom(quote!(code), joined), check);
        }
        Self {
            suffix: if mapping.kind.is_some() { "_mode" } else { "" },
            type_name: mapping.names.map(|id| ident(&part[id].type_name)).to_token_stream(),
            code: Code::cast_from(
                &value,
                if mapping.names_keep_codes { mapping.width } else { joined },
            ),
            check: Check::None,
        }
    }
}
