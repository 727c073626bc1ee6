//! From codes to answers, and between a joined code and its fields.

use regsmith::UnknownCode;
use regsmith_codegen::model::{Content, Decoded, FieldId, Part, max_code, to_signed};
use regsmith_codegen::values::{Converter, conversion};

use super::answer::{Answer, Error};

/// `code` has `width` bits, and above them its selector's, if it has one.
pub fn decode<'a>(
    converter: &Converter<'_, 'a>,
    content: Content,
    width: u32,
    code: u64,
) -> Result<Answer<'a>, Error> {
    let part = converter.board.part;
    let id = match content {
        Content::Flag => return Ok(Answer::Flag(code != 0)),
        Content::Number { signed: true } => {
            return Ok(Answer::Number(to_signed(code, width).into()));
        }
        Content::Number { signed: false } | Content::Bytes => {
            return Ok(Answer::Number(code.into()));
        }
        Content::Coded(id) => id,
    };

    let answer = match conversion::decode(&part.conversions[id.0].decoder, code) {
        Some(Decoded::Name(variant)) => Some(Answer::Name(&part.variants(&part[id])[variant])),
        Some(Decoded::Value(own)) => {
            converter.quantity(id, own).map(|raw| Answer::Number(raw.into()))
        }
        _ => None,
    };
    answer.ok_or(Error::UnknownCode(UnknownCode((code & max_code(width)) as u32)))
}

/// The code of some fields together, most significant first, where `code` gives that of each.
pub fn join(part: &Part, fields: &[FieldId], code: impl Fn(FieldId) -> u64) -> u64 {
    let mut joined = 0_u64;
    for id in fields {
        joined = joined.unbounded_shl(part[*id].width) | code(*id);
    }
    joined
}

/// Each of some joined fields, most significant first, with its part of `code`.
pub fn split(part: &Part, fields: &[FieldId], mut code: u64) -> Vec<(FieldId, u64)> {
    let mut pieces = Vec::new();
    for id in fields.iter().rev() {
        pieces.push((*id, code));
        code = code.unbounded_shr(part[*id].width);
    }
    pieces
}
