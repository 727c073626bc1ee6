//! Commands with an operand, on a page, or with no acknowledge.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Delay};
use embedded_hal_mock::eh1::i2c::{Mock, Transaction as I2c};
use regsmith::Error;
use regsmith::embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use regsmith::sim::Transfer;
use regsmith::units::Illuminance;
use regsmith_cli::commands::generate;
use regsmith_cli::interpreter::bus::OverI2c;
use regsmith_cli::interpreter::{Arguments, Driver};
use regsmith_cli::values::board::Board;
use regsmith_codegen::lowered::Subject;
use regsmith_codegen::model::CommandId;
use regsmith_tests::luxmeter::{self, Luxmeter, LuxmeterAsync, TimeHighInput};
use regsmith_tests::supervisor::{self, Supervisor, SupervisorAsync};

use super::{log, traced};
use crate::traces::recorder::Recorder;

#[test]
fn operand_goes_in_the_code_and_reaches_no_other_bit() {
    on_both!(i2c: [
        I2c::write(0x23, vec![0x42]),
        I2c::write(0x23, vec![0x65]),
        I2c::write(0x23, vec![0x20]),
        I2c::read(0x23, vec![0x00, 0x78]),
        I2c::write(0x23, vec![0x47]),
    ], Luxmeter / LuxmeterAsync(), |meter, run| {
        run(meter.set_time(69)).unwrap();
        assert_eq!(run(meter.measure(&mut NoopDelay)), Ok(Illuminance::from_lux(100)));
        run(meter.time_high(TimeHighInput::from_bits(0xFF))).unwrap();
    });
}

#[test]
fn simulator_and_trace_know_a_command_with_any_operand() {
    let bus = Recorder::new(luxmeter::simulator());
    luxmeter::simulate::illuminance(&bus.inner, Illuminance::from_lux(100)).unwrap();
    let mut meter = Luxmeter::new(bus.clone());
    meter.set_time(69).unwrap();
    assert_eq!(log(&bus.inner), ["command 0x42: ->", "command 0x65: ->"]);
    assert_eq!(meter.measure(&mut NoopDelay), Ok(Illuminance::from_lux(100)));
    assert_eq!(
        traced("chips/luxmeter.yaml", "Luxmeter", &bus),
        ["command TIME_HIGH", "command TIME_LOW", "command ONCE", "read RESULT"]
    );
}

#[test]
fn command_is_sent_on_its_page_and_not_at_all_if_the_turn_fails() {
    on_both!(i2c: [
        I2c::write(0x5C, vec![0x00, 3, 0xB2]),
        I2c::write(0x5C, vec![0x03, 0xEE]),
        I2c::write(0x5C, vec![0x00, 2, 0xB5]),
        I2c::write_read(0x5C, vec![0xDD], vec![0x34, 0x12, 0xE8]),
        I2c::write(0x5C, vec![0x00, 7, 0xAE]),
        I2c::write(0x5C, vec![0xEA]),
        I2c::write(0x5C, vec![0x00, 7, 0xAE]).with_error(ErrorKind::Bus),
    ], Supervisor / SupervisorAsync(), |supervisor, run| {
        run(supervisor.clear_faults(3)).unwrap();
        assert_eq!(run(supervisor.peak(1)).unwrap().level(), 0x1234);
        run(supervisor.store_log()).unwrap();
        assert_eq!(run(supervisor.store_log()), Err(Error::Bus(ErrorKind::Bus)));
        assert_eq!(run(supervisor.clear_faults(4)), Err(Error::OutOfRange));
    });
}

#[test]
fn simulator_and_trace_tell_the_pages_of_a_command_apart() {
    let bus = Recorder::new(supervisor::simulator());
    bus.inner.respond("PEAK[0]", &[1, 0]).unwrap();
    bus.inner.respond("PEAK[1]", &[2, 0]).unwrap();
    let mut supervisor = Supervisor::new(bus.clone());
    assert_eq!([0, 1].map(|rail| supervisor.peak(rail).unwrap().level()), [1, 2]);
    supervisor.store_log().unwrap();
    assert_eq!(
        traced("chips/supervisor.yaml", "Supervisor", &bus),
        [
            "write PAGE",
            "command PEAK[0]",
            "write PAGE",
            "command PEAK[1]",
            "write PAGE",
            "command STORE_LOG"
        ]
    );
}

/// A missing acknowledge of each kind, and then an error that is none.
fn wakings() -> Vec<I2c> {
    use NoAcknowledgeSource::{Address, Data, Unknown};
    let errors = [Address, Data, Unknown].map(ErrorKind::NoAcknowledge);
    let errors = errors.into_iter().chain([ErrorKind::ArbitrationLoss]);
    errors.map(|error| I2c::write(0x5C, vec![0x36, 0x65]).with_error(error)).collect()
}

#[test]
fn missing_acknowledge_is_no_error_and_any_other_is() {
    on_both!(i2c: wakings(), Supervisor / SupervisorAsync(), |supervisor, run| {
        let mut delay = CheckedDelay::new(&[(); 3].map(|()| Delay::delay_ms(30)));
        for _ in 0..3 {
            run(supervisor.wake(&mut delay)).unwrap();
        }
        assert_eq!(run(supervisor.wake(&mut delay)), Err(Error::Bus(ErrorKind::ArbitrationLoss)));
        delay.done();
    });
}

#[test]
fn interpreter_tells_a_missing_acknowledge_from_other_errors() {
    let part = generate::load(&["chips/supervisor.yaml".into()]).unwrap().parts.remove(0);
    let wake = part.commands.iter().position(|command| command.name == "WAKE").unwrap();
    let mut mock = Mock::new(&wakings());
    let mut driver =
        Driver::new(Board::bare(&part), OverI2c::new(&part, mock.clone(), 0x5C), NoopDelay);

    let mut call = || driver.call(Subject::Command(CommandId(wake)), Arguments::default(), &mut ());
    assert_eq!([(); 4].map(|()| call().is_ok()), [true, true, true, false]);
    mock.done();
}

#[test]
fn simulated_chip_runs_such_a_command_and_does_not_acknowledge_it() {
    let mut chip = supervisor::simulator();
    Supervisor::new(chip.clone()).wake(&mut chip).unwrap();
    let command = Transfer::Command { code: 0x36, input: vec![], output: vec![] };
    assert_eq!(chip.take_log(), [command, Transfer::Failed]);
}

#[test]
fn trace_has_no_problem_with_its_missing_acknowledge() {
    let bus = Recorder::new(());
    bus.text.replace(
        "i2c-1: Start\ni2c-1: Address write: 5C\ni2c-1: ACK\ni2c-1: Data write: 36\ni2c-1: NACK\ni2c-1: Stop\n"
            .to_owned(),
    );
    assert_eq!(traced("chips/supervisor.yaml", "Supervisor", &bus), ["command WAKE"]);
}
