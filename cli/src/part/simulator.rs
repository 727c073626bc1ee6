//! A simulated chip of a compiled part, with no generated code.

use regsmith::sim::Chip;
use regsmith::support::sim;
use regsmith_codegen::lowered::{
    PayloadSize, SimulatedCommand, SimulatedField, SimulatedPin, SimulatedRegister, Simulator,
    When, WriteEffects, simulated_pins, when,
};
use regsmith_codegen::model::{
    Access, ChipMemory, ChipRule, Condition, Counter, Edge, EdgeKind, FedBy, FieldId, FifoId, Part,
    Repeat, RuleTime, Signal, Stimulus, Test, Watchdog, Way,
};

use super::{codec, masks, window};

/// A chip that has just been powered. The runtime takes its table as `&'static`, so each call leaks
/// one.
pub fn chip(part: &Part, i2c_address: Option<u8>) -> Chip {
    Box::leak(Box::new(table(part))).chip(i2c_address)
}

/// For each register, where each of its elements starts among the bytes of a probe. The simulator has
/// a register of its own for each page of an array.
pub fn starts(part: &Part, probe: &sim::Probe) -> Vec<Vec<usize>> {
    let mut starts = vec![Vec::new(); part.registers.len()];
    for (position, simulated) in Simulator::of(part).registers.iter().enumerate() {
        starts[simulated.id.0].extend(probe.starts(position));
    }
    starts
}

fn table(part: &Part) -> sim::Part {
    let table = Simulator::of(part);
    let fields = leak(&table.fields, |fields| leak(fields, field));
    let simulation = &part.simulation;
    sim::Part {
        command_bytes: part.command_bytes as usize,
        auto_increment: part.auto_increment,
        advances_when: condition(&table.advances_when),
        address_per_register: table.address_per_register,
        reaches_each_byte: table.reaches_each_byte,
        unlisted_reads: part.unlisted_reads,
        i2c: part.i2c.is_some().then(|| codec::i2c(part)),
        i2c_blocks: leak_copy(part.i2c_blocks()),
        spi: part.spi.is_some().then(|| codec::spi(part)),
        status_register: part.status_register().map(|register| register.0),
        windows: leak(&part.windows, window::figures),
        page_select: part.page_field().map(id),
        side_effects: side_effects(&table.effects),
        watchdog: part.watchdog.as_ref().map(watchdog),
        straps: ids(&simulation.straps),
        senses: codes(&simulation.senses),
        rules: leak(&simulation.rules, rule),
        pins: leak(&simulated_pins(part), pin),
        fifos: (0..part.fifos.len()).map(|at| fifo(part, FifoId(at))).collect::<Vec<_>>().leak(),
        memories: leak(&part.memories, memory),
        commands: leak(&table.commands, command),
        registers: leak(&table.registers, |simulated| {
            register(part, simulated, fields[simulated.id.0], &table.effects[simulated.id.0])
        }),
    }
}

fn leak<T, U>(items: &[T], convert: impl Fn(&T) -> U) -> &'static [U] {
    items.iter().map(convert).collect::<Vec<_>>().leak()
}

fn leak_copy<T: Copy>(items: &[T]) -> &'static [T] {
    items.to_vec().leak()
}

fn leak_text(text: &str) -> &'static str {
    text.to_owned().leak()
}

fn id(field: FieldId) -> sim::FieldId {
    (field.register.0, field.index)
}

fn ids(fields: &[FieldId]) -> &'static [sim::FieldId] {
    leak(fields, |field| id(*field))
}

fn codes(codes: &[(FieldId, u64)]) -> &'static [(sim::FieldId, u64)] {
    leak(codes, |(field, code)| (id(*field), *code))
}

fn condition(condition: &Condition) -> sim::Condition {
    let mut tests = Vec::new();
    for test in condition {
        if let Test::Field(field, any) = test {
            tests.push((id(*field), leak_copy(any)));
        }
    }
    tests.leak()
}

fn addresses(name: &str, address: u32, repeats: &[Repeat]) -> sim::Addresses {
    sim::at(leak_text(name), address, leak(repeats, |repeat| (repeat.count, repeat.stride)))
}

fn side_effects(all: &[WriteEffects<'_>]) -> &'static [sim::SideEffects] {
    let mut entries = Vec::new();
    for (register, effects) in all.iter().enumerate() {
        if effects.has_side_effects() {
            entries.push(sim::SideEffects {
                register,
                guards: leak(&effects.guards, |(setting, fields)| {
                    (condition(&setting.requires), ids(fields))
                }),
                clears: leak(&effects.clears, |(clearer, target)| (id(*clearer), id(*target))),
                reloads: ids(&effects.reloads),
                resets_when: leak(&effects.resets_when, |when| condition(when)),
                may_feed: effects.may_feed,
            });
        }
    }
    entries.leak()
}

fn watchdog(watchdog: &Watchdog) -> sim::Watchdog {
    sim::Watchdog {
        fed_by_reads: watchdog.fed_by == FedBy::Transfer,
        fed_when: condition(&watchdog.fed_when),
        timeouts: leak(&watchdog.timeouts, |(when, time)| (condition(when), *time)),
        raises: codes(&watchdog.raises),
    }
}

fn rule(rule: &ChipRule) -> sim::Rule {
    sim::Rule {
        upon: leak(&rule.upon, event),
        when: tests(&when(&rule.when)),
        after: rule.after.as_ref().map(time),
        repeats_until: leak(&rule.repeats_until, event),
        keeps: ids(&rule.keeps),
        keeps_memories: leak_copy(&rule.keeps_memories),
        converts: leak(&rule.converts, |register| register.0),
        sets: leak(&rule.sets, |set| (id(set.field), set.code)),
        answers: leak(&rule.answers, |answer| (answer.command.0, leak_copy(&answer.bytes))),
        pulses: leak(&rule.pulses, |(pin, time)| (pin.0, *time)),
    }
}

fn pin(pin: &SimulatedPin<'_>) -> sim::Pin {
    sim::Pin {
        name: leak_text(pin.name),
        is_output: pin.is_output,
        is_active_low: pin.is_active_low,
        active_when: leak(&pin.active_when, tests),
        inverted_when: leak(&pin.inverted_when, tests),
    }
}

fn tests(when: &When) -> sim::When {
    leak(when, |(tested, any)| (signal(*tested), leak_copy(any)))
}

fn signal(signal: Signal) -> sim::Signal {
    match signal {
        Signal::Field(field) => sim::Signal::Field(id(field)),
        Signal::Pin(pin) => sim::Signal::Pin(pin.0),
    }
}

fn edge(edge: &Edge) -> sim::Event {
    let kind = match edge.kind {
        EdgeKind::Rise => sim::Edge::Rise,
        EdgeKind::Fall => sim::Edge::Fall,
        EdgeKind::Change => sim::Edge::Change,
    };
    let watched = leak(&edge.watched, |(moved, mask)| sim::Watched {
        signal: signal(*moved),
        mask: mask.map(id),
    });
    sim::Event::Edge(kind, watched)
}

fn event(stimulus: &Stimulus) -> sim::Event {
    match stimulus {
        Stimulus::PowerOn => sim::Event::PowerOn,
        Stimulus::Reset => sim::Event::Reset,
        Stimulus::Watchdog => sim::Event::Watchdog,
        Stimulus::Conversion => sim::Event::Conversion,
        Stimulus::AnyWrite => sim::Event::AnyWrite,
        Stimulus::Write(register) => sim::Event::Write(register.0),
        Stimulus::WriteMemory(at) => sim::Event::WriteMemory(*at),
        Stimulus::Read(register) => sim::Event::Read(register.0),
        Stimulus::Run(command) => sim::Event::Run(command.0),
        Stimulus::Edge(moved) => edge(moved),
    }
}

fn time(time: &RuleTime) -> sim::Time {
    sim::Time {
        fields: ids(&time.fields),
        nanos: leak(&time.times, |time| time.unwrap_or_default().as_nanos() as u64),
    }
}

fn fifo(part: &Part, id: FifoId) -> sim::Fifo {
    let mut counters = Vec::new();
    for counted in part.simulation.counters.iter().filter(|counted| counted.fifo == id) {
        let counter = match counted.counter {
            Counter::Bytes => sim::Counter::Bytes,
            Counter::Entries => sim::Counter::Entries,
            Counter::Empty => sim::Counter::Empty,
            Counter::WritePointer => sim::Counter::WritePointer,
            Counter::ReadPointer => sim::Counter::ReadPointer,
            Counter::Lost => sim::Counter::Lost,
        };
        counters.push((counter, ids(&counted.fields)));
    }

    let fifo = &part[id];
    sim::Fifo {
        site: addresses(&fifo.name, fifo.address, &fifo.repeats),
        readable: fifo.readable,
        writable: fifo.writable,
        entry_len: fifo.entry_len(),
        capacity: fifo.capacity().map(|most| most as usize),
        requires: condition(&fifo.requires()),
        counters: counters.leak(),
    }
}

fn memory(memory: &ChipMemory) -> sim::ChipMemory {
    let way = match memory.way {
        Way::Address => sim::Way::Address,
        Way::Through(_) => sim::Way::Through,
        Way::Coded(codes) => sim::Way::Coded {
            reads: leak_copy(&memory.reads()),
            write: codes.write,
            address_bytes: codes.address_bytes as usize,
        },
    };
    sim::ChipMemory {
        name: leak_text(&memory.name),
        banks: leak_copy(&memory.banks),
        bank_size: memory.bank_size,
        page: memory.page.unwrap_or(memory.size),
        writable: memory.writable,
        way,
        requires: condition(&memory.requires),
        write_time: memory.write_time(),
        erases: leak(&memory.erasers(), |(id, size)| (id.0, *size)),
    }
}

fn command(command: &SimulatedCommand<'_>) -> sim::Command {
    let described = command.described;
    sim::Command {
        site: addresses(&described.name, described.address, &described.repeats),
        page: described.page,
        operand: described.operand,
        is_acknowledged: described.is_acknowledged,
        input: size(command.input),
        output: size(command.output),
        wait: command.wait,
        resets: described.resets,
        stands_for: command.stands_for.0,
    }
}

fn size(size: PayloadSize) -> sim::Size {
    match size {
        PayloadSize::Fixed(len) => sim::Size::Fixed(len),
        PayloadSize::Block(most) => sim::Size::Block(most),
    }
}

fn register(
    part: &Part,
    simulated: &SimulatedRegister<'_>,
    fields: &'static [sim::Field],
    effects: &WriteEffects<'_>,
) -> sim::Register {
    let described = &part[simulated.id];
    let site = addresses(&simulated.name, described.address, simulated.repeats);
    let mut register = sim::register(site, leak_copy(&simulated.reset), fields)
        .live(leak_copy(&simulated.live))
        .surviving(leak_copy(&simulated.surviving))
        .on_write(leak(&masks::of(effects), |(effect, mask)| (*effect, leak_copy(mask))));

    if simulated.is_big_endian {
        register = register.big_endian();
    }
    if !described.layout.writable {
        register = register.read_only();
    }
    if !described.layout.readable {
        register = register.write_only();
    }
    if let Some(page) = simulated.page {
        register = register.page(page.into());
    }
    register
}

fn field(simulated: &SimulatedField<'_>) -> sim::Field {
    let described = simulated.described;
    let [lsb, width] = [described.lsb as u16, described.width as u16];
    let mut field = sim::field(leak_text(simulated.name), lsb, width, access(described.access))
        .names(leak(&simulated.names, |(name, code)| (leak_text(name), *code)));

    if let Some(stem) = simulated.stem {
        field = field.stem(leak_text(stem));
    }
    if simulated.is_signed {
        field = field.signed();
    }
    if let Some(code) = described.reads_as {
        field = field.reads_as(code);
    }
    field
}

fn access(access: Access) -> sim::Access {
    match access {
        Access::ReadWrite => sim::Access::ReadWrite,
        Access::Read => sim::Access::Read,
        Access::Write => sim::Access::Write,
        Access::ReadClears => sim::Access::ReadClears,
        Access::OneClears => sim::Access::OneClears,
        Access::ZeroClears => sim::Access::ZeroClears,
        Access::Trigger => sim::Access::Trigger,
    }
}
