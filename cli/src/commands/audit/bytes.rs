//! Follows the bytes' addresses where a description joins or splits the datasheet's registers, and
//! compares the order of the bytes.

use regsmith_codegen::model::{Addressing, ByteOrder};

use super::byte_names::{ByteName, are_bytes, is_higher};
use super::counterpart::{Counterpart, mask_of};
use super::described;
use super::findings::{Aspect, Findings};
use crate::input::datasheet::{Bits, Datasheet, Register, Stated, stem};
use crate::output::yaml::hex;

const BYTE: Bits = Bits { msb: 7, lsb: 0 };

/// The counterpart of a register whose bytes have a register each in the datasheet. `bytes` are
/// those that it prints, by address.
pub fn joined<'a>(
    ours: &described::Register,
    bytes: &[&'a Register],
    findings: &mut Findings,
) -> Counterpart<'a> {
    let start = bytes[0].address.value;
    let in_order = |order: ByteOrder| {
        let mut joined = Counterpart::empty();
        for byte in bytes {
            let offset = 8 * (byte.address.value - start);
            joined.add(byte, BYTE, lsb_at(offset, 8, ours.width.value, order));
        }
        joined
    };

    // Names such as `LIMIT_LOW` and `LIMIT_HIGH` are those of bytes only if they hold one value.
    let is_one_value = ours.fields.iter().any(|field| field.bits.msb / 8 != field.bits.lsb / 8);
    let mut order = None;
    if is_one_value && let [first, second, ..] = bytes {
        if let Some(is_first_higher) = is_higher(first, second) {
            let named = if is_first_higher { ByteOrder::Big } else { ByteOrder::Little };
            order = Some(first.address.place.states(named));
        }
        strangers(ours, first, second, findings);
    }
    let order = order.or_else(|| {
        let order = better(|order| likeness(ours, &in_order(order)))?;
        Some(bytes[0].address.place.states(order))
    });

    if let Some(order) = order {
        compare_order(ours, order, findings);
    }
    in_order(order.map_or(ours.order, |order| order.value))
}

/// Reports a value that is made of the low byte of one value and the high byte of the next.
fn strangers(
    ours: &described::Register,
    first: &Register,
    second: &Register,
    findings: &mut Findings,
) {
    let is_byte = |register: &Register| {
        let has_ending = register.name.contains('_');
        has_ending && ByteName::of(&register.name).is_some_and(|name| name.rank.is_some())
    };
    let takes_both = ours.width.value == 16 && ours.fields.len() == 1;
    if takes_both && is_byte(first) && is_byte(second) && !are_bytes(&first.name, &second.name) {
        let printed = format!("{} and {} are there", first.name, second.name);
        let described = (hex(ours.address.value), ours.address.span);
        findings.differ(
            &ours.name,
            Aspect::Address,
            described,
            first.address.place.states(printed),
        );
    }
}

/// The counterparts of the registers into which a description splits a wide one, and the order of
/// its bytes if anything tells.
pub fn split<'a>(
    ours: &[&described::Register],
    wide: &'a Register,
    datasheet: &Datasheet,
) -> (Vec<Counterpart<'a>>, Option<Stated<ByteOrder>>) {
    let slice = |part: &described::Register, order: ByteOrder| {
        let offset = 8 * (part.address.value - wide.address.value);
        let lsb = lsb_at(offset, part.width.value, width_of(wide), order);
        let mut slice = Counterpart::empty();
        slice.add(wide, Bits { msb: lsb + part.width.value - 1, lsb }, 0);
        slice
    };

    let fitting = better(|order| ours.iter().map(|part| likeness(part, &slice(part, order))).sum());
    let order = datasheet.byte_order.map(|order| order.value).or(fitting).unwrap_or(ByteOrder::Big);
    (ours.iter().map(|part| slice(part, order)).collect(), datasheet.byte_order)
}

/// The wide register among whose bytes a narrower one of the description lies.
pub fn around(ours: &described::Register, datasheet: &Datasheet) -> Option<usize> {
    let printed = &datasheet.registers;
    let after = printed.partition_point(|register| register.address.value <= ours.address.value);
    let index = after.checked_sub(1)?;
    let wide = &printed[index];

    let end = u64::from(wide.address.value) + u64::from(width_of(wide) / 8);
    let is_inside = u64::from(ours.address.value) + u64::from(ours.width.value / 8) <= end;
    let is_alone = printed.get(after).is_none_or(|next| u64::from(next.address.value) >= end);
    let is_narrower = ours.width.value.is_multiple_of(8) && ours.width.value < width_of(wide);
    let is_per_byte = ours.addressing != Some(Addressing::PerRegister);
    (is_inside && is_alone && is_narrower && is_per_byte).then_some(index)
}

pub fn compare_order(
    ours: &described::Register,
    printed: Stated<ByteOrder>,
    findings: &mut Findings,
) {
    findings.coverage.byte_order += 1;
    if ours.order != printed.value {
        let show = |order: ByteOrder| order.keyword().to_owned();
        let described = (show(ours.order), ours.span);
        findings.differ(&ours.name, Aspect::ByteOrder, described, printed.map(show));
    }
}

fn width_of(register: &Register) -> u32 {
    register.width.map_or(0, |width| width.value.min(u64::BITS))
}

/// The lowest bit of `width` bits that come `offset` bits after the start of a register.
fn lsb_at(offset: u32, width: u32, whole: u32, order: ByteOrder) -> u32 {
    if order == ByteOrder::Little { offset } else { whole - width - offset }
}

/// The order with the higher score, if there is one.
fn better(score: impl Fn(ByteOrder) -> usize) -> Option<ByteOrder> {
    let (little, big) = (score(ByteOrder::Little), score(ByteOrder::Big));
    (little != big).then_some(if little > big { ByteOrder::Little } else { ByteOrder::Big })
}

/// In how many points two registers agree: the bits, the name and the reset value of each field.
fn likeness(ours: &described::Register, printed: &Counterpart) -> usize {
    let mut points = 0;
    for field in &ours.fields {
        let under = printed.under(field.bits.value);
        let mask = field.bits.mask();
        points += usize::from(mask_of(&under) == mask & printed.tabled);
        points +=
            usize::from(under.iter().any(|share| stem(&share.field.name) == stem(&field.name)));
        points += usize::from(ours.reset.only(mask).against(printed.reset_digits()) == 0);
    }
    points
}
