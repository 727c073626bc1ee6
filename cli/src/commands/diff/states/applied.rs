//! The codes that a driver would give the settings of a file.

use regsmith_codegen::model::{FieldId, Mapping, Origin, Part, Setting};
use regsmith_codegen::settings::Request;
use regsmith_codegen::values::code_for;

use crate::commands::encode::perform::Performer;
use crate::contents::Contents;
use crate::input::dump::Registers;
use crate::values::board::Board;
use crate::values::reading::Bits;

pub struct Applied {
    /// Only the bits that decide the requests' values are known.
    pub contents: Contents,
    /// The settings that a driver would refuse on this chip, which so have no step.
    pub refused: Vec<String>,
}

/// Where a step depends on what the chip holds, it is that of the chip in `dump`, and else of one
/// just out of reset.
pub fn apply(
    board: &Board<'_>,
    registers: &Registers<'_>,
    requests: &[Request<'_>],
    dump: Option<&Contents>,
) -> Applied {
    let part = board.part;
    let mut contents = Contents::default();
    let mut put = |field: FieldId, position: usize, code: u64| {
        let id = registers.element(field.register, position);
        let layout = &part[field.register].layout;
        let bits = contents.values.entry(id).or_insert_with(|| Bits::unknown(layout));
        part[field].set(&mut bits.bytes, code);
        part[field].fill(&mut bits.known, true);
    };

    // Most settings need no chip, so that no precondition gets in their way.
    let (dependent, plain): (Vec<_>, Vec<_>) =
        requests.iter().partition(|request| !scaling_fields(part, request.setting).is_empty());
    let mut facts = dump.map_or(Vec::new(), |dump| scales_in(dump, registers));
    let mut applied = Vec::new();
    for request @ Request { setting, input, value, .. } in plain {
        let Some(mut code) = code_for(board, setting, *input, *value) else { continue };
        for field in setting.fields.iter().rev() {
            put(*field, request.position, code & part[*field].max());
            if dependent.iter().any(|other| other.setting.selector == Some(*field)) {
                facts.push((*field, code & part[*field].max()));
                applied.push(request.clone());
            }
            code = code.unbounded_shr(part[*field].width);
        }
    }

    let is_open = |field: &FieldId| {
        let is_given = part.is_fixed(*field) || !part[*field].access.is_writable();
        let is_by_reset = !part[field.register].factory && part.reset_code(&[*field]).is_some();
        is_given && !is_by_reset && facts.iter().all(|(known, _)| known != field)
    };
    for request in dependent {
        if !scaling_fields(part, request.setting).iter().any(is_open) {
            applied.push(request.clone());
            continue;
        }
        // Any code will do, since what scales it stays unknown.
        for field in &request.setting.fields {
            put(*field, request.position, 0);
        }
    }

    if !applied.is_empty() {
        let mut performer = Performer::new(board, registers, &facts);
        if performer.set_all(&applied).is_err() {
            applied.retain(|request| !scaling_fields(part, request.setting).is_empty());
            let refused = applied.into_iter().map(|request| request.name).collect();
            return Applied { contents, refused };
        }
        for Request { setting, position, .. } in &applied {
            for field in [setting.fields.clone(), scaling_fields(part, setting)].concat() {
                if let Some(code) = performer.listing.chip.code(field, *position) {
                    put(field, *position, code);
                }
            }
        }
    }
    Applied { contents, refused: Vec::new() }
}

/// A setting's selector, and the fields of its calibration.
fn scaling_fields(part: &Part, setting: &Setting) -> Vec<FieldId> {
    let mut fields = Vec::from_iter(setting.selector);
    if let Some(Mapping { scaling: Some(scaling), .. }) = part.mapping(setting.content) {
        for piece in part.operands_of(&[scaling.formula]).flat_map(|operand| &operand.pieces) {
            if let Origin::Register(register) = piece.origin {
                fields.push(FieldId { register, index: piece.index });
            }
        }
    }
    fields
}

/// The codes of the fields that scale settings, and of those settings, which can hold a shared range
/// where it is.
fn scales_in(dump: &Contents, registers: &Registers<'_>) -> Vec<(FieldId, u64)> {
    let part = registers.part;
    let mut codes = Vec::new();
    for setting in &part.settings {
        let scaling = scaling_fields(part, setting);
        if scaling.is_empty() {
            continue;
        }
        for field in scaling.iter().chain(&setting.fields) {
            let bits = dump.values.get(&registers.single(field.register));
            codes.extend(bits.and_then(|bits| bits.code(&part[*field])).map(|code| (*field, code)));
        }
    }
    codes
}
