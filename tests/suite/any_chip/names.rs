//! Awkward names become the identifiers that the manual promises.

use regsmith::UnknownCode;
use regsmith::units::{Current, Voltage};
use regsmith_tests::words::{
    ConfigMode, ConfigRegister, PushPull, ResultMode, ResultRegister, Self_, Type, TypeSelf,
};
use regsmith_tests::{broken_lines, keywords, locals, methods, traits, types};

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

#[test]
fn value_that_a_board_scales_may_be_a_keyword_or_start_with_a_digit() {
    let board = keywords::Board::builder().supply(Voltage::from_millivolts(2560)).build();
    assert_eq!(keywords::Level::from_bits(100).ref_(&board), Ok(Voltage::from_millivolts(1000)));
    assert_eq!(keywords::Double::from_bits(100)._2x(&board), Ok(Voltage::from_millivolts(2000)));
}

#[test]
fn private_types_give_way_to_those_of_the_description() {
    let chip = types::simulator();
    chip.set("SPIN.TURNS", 7).unwrap();
    chip.set("TRIM.GAIN", 3).unwrap();
    let board = types::Board::builder().lanes(1).build();
    assert_eq!(types::Types::new(chip, board).turns().unwrap(), types::Factory::from_rev(21));
    assert_eq!(board.iterator_indices().collect::<Vec<_>>(), [0]);
}

#[test]
fn measurement_may_have_the_name_of_a_trait_method() {
    let chip = methods::simulator();
    methods::simulate::into(&chip, Voltage::from_millivolts(40)).unwrap();
    let driver = &mut methods::Methods::new(chip);
    assert_eq!(driver.into().unwrap(), Voltage::from_millivolts(40));
    assert_eq!(driver.try_into().unwrap(), Voltage::from_millivolts(80));
}

#[test]
fn line_break_in_a_name_parts_its_words() {
    let mut driver = broken_lines::BrokenLines::new(broken_lines::simulator());
    assert_eq!(driver.main_control().read().unwrap().mode(), broken_lines::Mode::LowPower);
}

#[test]
fn type_may_have_the_name_of_a_trait() {
    let chip = traits::simulator();
    traits::simulate::input_voltage(&chip, Voltage::from_millivolts(40)).unwrap();
    assert_eq!(traits::Traits::new(chip).input_voltage().unwrap(), Voltage::from_millivolts(40));
}

#[test]
fn variables_give_way_to_each_other() {
    let mut driver = locals::Locals::new(locals::simulator());
    let request = Current::from_milliamps(20);
    assert_eq!(driver.set_sink_current(request).unwrap(), request);

    driver.adjust(1, 2).unwrap();
    assert_eq!(driver.level().read().unwrap().bits(), 0x21);
    driver.rebias(30).unwrap();
    assert_eq!(driver.bias().read().unwrap().bits(), 39);
}
