//! The oracle goes by a part's description. Here all that it takes from there is held against facts
//! that come straight from the datasheet, so a search proves the guarantees by those too.

use regsmith::support::sim::Probe;
use regsmith_cli::part::{load, simulator};
use regsmith_cli::search::calls::{Answer, Asked, Call, Method, Turn};
use regsmith_cli::search::specimen::{self, Bits, Element, Link, Specimen};
use regsmith_cli::search::{Interpreter, Record, Run};
use regsmith_cli::values::board::Board;
use regsmith_codegen::formula::Class;
use regsmith_codegen::model::{Access, I2cAddress, Round, Test};

use crate::guarantees::sheets::main_limits::{self, Image, Sheet};
use crate::guarantees::sheets::part::{Kind, Part, Setting, Value};
use crate::guarantees::sheets::{adxl345, bq2425x, bq21061, bq21088, bq25121a, bq25798, divided};

fn with_specimen(sheet: &Part, test: impl FnOnce(&Specimen<'_>)) {
    let part = load(sheet.name).unwrap();
    let values = Vec::from_iter(sheet.board.iter().map(ToString::to_string));
    let address = match part.i2c.as_ref().unwrap().address {
        I2cAddress::Fixed(address) => address,
        I2cAddress::Strapped(id) | I2cAddress::Among(id) => part[id].variants[0].code as u8,
    };
    let chip = simulator::chip(&part, Some(address));
    test(&Specimen::new(Board::new(&part, &values).unwrap(), Link::I2c(address), &chip));
}

fn element<'a>(specimen: &'a Specimen<'_>, name: &str) -> &'a Element<'a> {
    &specimen.elements[specimen.named(name).expect(name)]
}

/// Gives some registers of a chip what they have in an image.
fn load_registers(probe: &Probe, addresses: impl IntoIterator<Item = u8>, image: &Image) {
    for address in addresses {
        let len = probe.chip().peek_bytes(address).unwrap().len();
        probe.chip().poke_bytes(address, &image[usize::from(address)..][..len]).unwrap();
    }
}

/// In the sheet's units.
fn number(element: &Element<'_>, own: i128) -> i32 {
    let kind = element.mapping.and_then(|mapping| mapping.outer_kind());
    let is_time = kind.is_some_and(|kind| kind.class == Class::Time);
    (element.raw(own) / if is_time { 1_000_000_000 } else { 1 }) as i32
}

/// Every code of every setting, under every code of a selector.
fn codes_mean_the_same(sheet: &Part, specimen: &Specimen<'_>) {
    let probe = Probe::on_copy_of(&specimen.chip);
    for setting in &sheet.settings {
        let element = element(specimen, setting.name);
        // Both selectors are in the top bits of their registers.
        let fillings: &[u8] =
            if element.selector.is_some() { &[0, 0x40, 0x80, 0xC0] } else { &[0] };
        for filling in fillings {
            let mut image = [*filling; _];
            load_registers(&probe, sheet.settings.iter().map(Setting::address), &image);
            for code in 0..setting.code_count() {
                setting.put(&mut image, code);
                load_registers(&probe, [setting.address()], &image);
                code_means_the_same(sheet, setting, element, (&image, &probe.contents()));
            }
        }
    }
}

fn code_means_the_same(
    sheet: &Part,
    setting: &Setting,
    element: &Element<'_>,
    (image, contents): (&Image, &[u8]),
) {
    let (expected, found) = (setting.value(image), element.value(contents));
    let place = || format!("{} with code {}", setting.name, setting.code(image));
    match (expected, found) {
        (Value::Number(expected), specimen::Value::Number(own)) => {
            assert_eq!(number(element, own), expected, "{}", place());
        }
        (Value::Mode(name), specimen::Value::Name(variant)) => {
            assert_eq!(element.variants[variant].ident, name);
            let steps = element.steps(element.selector_code(contents)).unwrap();
            let mut ends = [steps.lowest, steps.highest].map(i128::from).into_iter();
            let is_looser = |end| element.is_looser(found, specimen::Value::Number(end));
            if sheet.facts.tight_modes.contains(&setting.name) {
                assert!(!ends.any(is_looser), "{}", place());
            } else {
                assert!(ends.all(is_looser), "{}", place());
            }
        }
        (Value::Undocumented(_), specimen::Value::Unknown(_)) => {}
        // A sheet gives names by their codes, and only some of them.
        (_, specimen::Value::Name(_)) if !element.is_quantity() => return,
        _ => panic!("{} is {found:?}, and not {expected:?}", place()),
    }
    let is_choosable = element.is_choosable(element.code(contents));
    assert!(!is_choosable || setting.is_choosable(image), "{}", place());

    // Of several codes with one value, a setter chooses one.
    if let (specimen::Value::Number(own), true) = (found, setting.is_choosable(image))
        && let Some(steps) = element.steps(element.selector_code(contents))
    {
        assert_eq!(
            steps.nearest(own as i64).map(|step| step.value.into()),
            Some(own),
            "{}",
            place()
        );
    }
}

fn roles_are_the_same(sheet: &Part, specimen: &Specimen<'_>) {
    let name = |at: &usize| specimen.elements[*at].name.as_str();
    let facts = &sheet.facts;
    for setting in &sheet.settings {
        let at = specimen.named(setting.name).unwrap();
        let (element, own) = (&specimen.elements[at], setting.name);
        let kind = match (element.setting.limit && element.is_quantity(), element.round()) {
            (true, Round::Up) => Kind::Min,
            (true, _) => Kind::Max,
            (false, _) if element.setting.last => Kind::Last,
            (false, _) => Kind::Plain,
        };
        assert_eq!(kind, setting.kind, "{own}");

        let gates = specimen.gates.iter().filter(|gate| specimen.is_gated_by(at, **gate));
        let gate = gates.map(name).find(|gate| sheet.gates().contains(gate));
        assert_eq!(gate, sheet.gate_of(setting), "{own}");
        assert_eq!(element.setting.is_gate(), sheet.gates().contains(&own), "{own}");
        assert!(!element.setting.standalone || facts.standalone.contains(&own), "{own}");

        let group = element.selector.map_or(Vec::new(), |bits| specimen.scaled_by(bits));
        assert_eq!(group.len() > 1, facts.coupled.contains(&own), "{own}");

        let needs_off = facts.preconditions.iter().filter(|(guarded, _)| *guarded == own);
        let needs_off = needs_off.map(|(_, switch)| {
            let switch = self::element(specimen, switch).setting;
            Test::Field(switch.fields[0], vec![(switch.code_for(false), switch.code_for(false))])
        });
        assert_eq!(element.setting.requires, Vec::from_iter(needs_off), "{own}");

        let mut reloaded =
            Vec::from_iter(specimen.reloaded_by(element.own[0].start).iter().map(name));
        let reload = facts.reload.iter().filter(|reload| reload.address == setting.address());
        let mut expected = Vec::from_iter(reload.flat_map(|reload| reload.settings).copied());
        reloaded.sort_unstable();
        expected.sort_unstable();
        assert_eq!(reloaded, expected, "{own}");
    }

    let limits = specimen.cell.iter().flatten().map(|at| specimen.elements[*at].own[0]);
    let writers = Vec::from_iter(limits.filter_map(|bits| specimen.writer_of(bits)));
    assert_eq!(Vec::from_iter(writers.iter().map(name)), facts.cell);

    let part = specimen.part;
    let strap = part.simulation.straps.first().map(|field| &part[*field]);
    if let Some((field, count)) = facts.strap {
        assert_eq!(strap.map(|strap| (&*strap.name, strap.max() + 1)), Some((field, count)));
    }
}

/// Makes a call that the oracle passes.
fn passed<'a>(run: &mut Run<'a>, call: Call) -> Record<'a> {
    let judged = run.play(&Turn::Call(call, None)).unwrap();
    assert!(judged.breach.is_none(), "{:?}", judged.breach);
    judged.record
}

fn food_is_the_same(sheet: &Part, specimen: &Specimen<'_>) {
    assert_eq!(sheet.facts.feeds.is_some(), specimen.part.watchdog.is_some());
    let Some(feeds) = sheet.facts.feeds else { return };

    let mut run = Run::new(specimen, &Interpreter).unwrap();
    let record = passed(&mut run, Call::Config(Method::Maintain, Vec::new(), None));
    assert!(record.steps.iter().flat_map(|step| &step.transfers).any(feeds));
}

/// The setters that have a selector, with values of any of its ranges, from wherever the setters
/// before have left the chip.
fn steps_are_the_same(sheet: &Part, specimen: &Specimen<'_>) {
    let scaled = sheet.settings.iter().filter(|own| element(specimen, own.name).selector.is_some());
    let scaled = Vec::from_iter(scaled);
    let mut run = Run::new(specimen, &Interpreter).unwrap();
    let probe = Probe::on_copy_of(&specimen.chip);

    for nth in 0..400 {
        let Some(setting) = scaled.get(nth % scaled.len().max(1)) else { return };
        let mut other = [(nth * 29) as u8; _];
        setting.put(&mut other, (nth as i32 * 37) % setting.code_count());
        let (Value::Number(asked), true) = (setting.value(&other), setting.is_choosable(&other))
        else {
            continue;
        };

        probe.load(&run.image());
        let request = vec![(setting.name, Value::Number(asked))];
        let image = main_limits::image(probe.chip());
        let expected = (sheet.facts.step)(&image, &request, setting.name, Value::Number(asked));

        let call =
            Call::Set(specimen.named(setting.name).unwrap(), Asked::Number(asked.into()), None);
        let found = match passed(&mut run, call).answer() {
            Some(Answer::Value(Asked::Number(step))) => Some(Value::Number(*step as i32)),
            _ => None,
        };
        assert_eq!(found, expected, "{request:?}");
    }
}

/// The oracle's place for some bits of the byte at an address.
fn bits_at(specimen: &Specimen<'_>, (address, mask): main_limits::Bits) -> Vec<Bits> {
    let part = specimen.part;
    let mut ids = part.register_ids();
    let id = ids.find(|id| {
        (part[*id].address..part[*id].address + part[*id].layout.len() as u32)
            .contains(&address.into())
    });
    let id = id.unwrap();
    let below = 8 * (part[id].address + part[id].layout.len() as u32 - 1 - u32::from(address));
    let ones = (0..8).filter(|bit| mask >> bit & 1 == 1);
    ones.map(|bit| Bits { start: specimen.registers.start(id, 0), lsb: below + bit, width: 1 })
        .collect()
}

fn bits_are_the_same(sheet: &Sheet, names: [&str; 4], specimen: &Specimen<'_>) {
    let part = specimen.part;
    let mask_at = |all: &[main_limits::Bits], address| {
        all.iter().filter(|(own, _)| *own == address).fold(0, |all, (_, mask)| all | mask)
    };
    let (action, acted_on) = sheet.acted_on;
    let limits = sheet.limits.iter().flat_map(|limit| limit.bits);
    for (address, _) in limits.chain([&sheet.gate.0, &acted_on]) {
        let kept = !(mask_at(sheet.volatile, *address) | mask_at(sheet.triggers, *address));
        for bits in bits_at(specimen, (*address, kept)) {
            assert!(bits.any(&specimen.registers.preserved), "{bits:?} at {address}");
        }
    }

    for bits in sheet.triggers.iter().flat_map(|trigger| bits_at(specimen, *trigger)) {
        let layout = &part[specimen.registers.at(bits.start)[0].0].layout;
        let mut fields = layout.named_fields();
        assert!(
            fields.any(|field| layout.arms(field) && Bits::of(field, bits.start).overlaps(bits))
        );
    }

    for main_limits::Event(name, place, code) in &sheet.events {
        let first = bits_at(specimen, *place)[0];
        assert!(
            specimen.events.iter().any(|(event, bits)| {
                (part[event.field].access, event.code) == (Access::ReadClears, (*code).into())
                    && part[event.field].name.starts_with(name)
                    && (bits.start, bits.lsb) == (first.start, first.lsb)
            }),
            "{name}"
        );
    }

    for (limit, name) in sheet.limits.iter().zip(names) {
        let element = element(specimen, name);
        let is_fixed = element.setting.selector.is_some_and(|field| part.is_fixed(field));
        let selectors = element.selectors().take(if is_fixed { 1 } else { usize::MAX });
        let all = Vec::from_iter(selectors.filter_map(|code| element.steps(code)));
        let ends = (
            all.iter().map(|steps| steps.lowest).min(),
            all.iter().map(|steps| steps.highest).max(),
        );
        let (lowest, highest) = limit.range.clone().into_inner();
        assert_eq!(ends, (Some(lowest.into()), Some(highest.into())), "{name}");
    }

    let mut run = Run::new(specimen, &Interpreter).unwrap();
    let at = part.actions.iter().position(|own| own.name == action).unwrap();
    let record = passed(&mut run, Call::Action(at, 0, Vec::new()));
    let mut changed =
        Vec::from_iter(record.old.iter().zip(record.end()).map(|(old, new)| old ^ new));
    for bits in bits_at(specimen, acted_on) {
        bits.fill(&mut changed, false);
    }
    assert!(
        changed
            .iter()
            .zip(&specimen.registers.preserved)
            .all(|(changed, kept)| changed & kept == 0)
    );
}

macro_rules! tests {
    ($($name:ident: $sheet:path $(, $main:ident with $fourth:ident)?;)*) => {$(
        #[test]
        fn $name() {
            let sheet = $sheet();
            with_specimen(&sheet, |specimen| {
                codes_mean_the_same(&sheet, specimen);
                roles_are_the_same(&sheet, specimen);
                food_is_the_same(&sheet, specimen);
                steps_are_the_same(&sheet, specimen);
                $(
                    let names =
                        ["charge_voltage", "charge_current", "input_current_limit", stringify!($fourth)];
                    bits_are_the_same(&main_limits::$main, names, specimen);
                )?
            });
        }
    )*};
}

tests! {
    oracle_knows_the_adxl345: adxl345::part;
    oracle_knows_the_bq21061: bq21061::part, BQ21061 with precharge_current;
    oracle_knows_the_bq21088: bq21088::part, BQ21088 with battery_overcurrent_limit;
    oracle_knows_the_bq24250: bq2425x::bq24250::part, BQ2425X with termination_current;
    oracle_knows_the_bq24251: bq2425x::bq24251::part, BQ2425X with termination_current;
    oracle_knows_the_bq25121a: bq25121a::part, BQ25121A with termination_current;
    oracle_knows_the_bq25798: bq25798::part, BQ25798 with termination_current;
    oracle_knows_a_charger_that_its_board_scales: divided::part;
}

#[test]
fn sheet_of_the_bq25798_has_all_its_limits() {
    let settings = bq25798::part().settings;
    assert_eq!(settings.iter().filter(|setting| setting.is_limit()).count(), 26);
}
