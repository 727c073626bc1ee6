//! Awkward names become the identifiers that the manual promises.

use regsmith::UnknownCode;
use regsmith_tests::words::{
    ConfigMode, ConfigRegister, PushPull, ResultMode, ResultRegister, Self_, Type, TypeSelf,
};

#[test]
fn keywords_digits_and_punctuation_have_predictable_identifiers() {
    let mut register = Type::from_bits(0b1010_0000);
    assert_eq!(
        [register.type_(), register.if_(), register.gen_(), register._2xtmr_en()],
        [true, false, true, false]
    );
    assert_eq!((register.self_(), register.push_pull()), (TypeSelf::Self_, PushPull::_2x));
    register.set_2xtmr_en(true);
    register.set_push_pull(PushPull::OpenDrain);
    assert_eq!(register.bits(), 0b1010_1100);
}

#[test]
fn names_that_the_driver_uses_give_way() {
    assert_eq!(ConfigRegister::from_bits(1).mode(), ConfigMode::Err);
    let modes = [0, 1, 2, 3].map(|code| ResultRegister::from_bits(code).mode());
    assert_eq!(
        modes,
        [Ok(ResultMode::Some), Ok(ResultMode::Other), Err(UnknownCode(2)), Ok(ResultMode::Some)]
    );
    assert_eq!(ResultMode::Other as u8, 1);
}

#[test]
fn debug_shows_readable_fields_and_leaves_a_write_only_one_out() {
    assert_eq!(
        format!("{:?}", Self_::from_bits(0b1001_0101)),
        "Self_ { chg_stat: 2, new: false, word_length: true, into: false, fmt: true, eq: false }"
    );
}
