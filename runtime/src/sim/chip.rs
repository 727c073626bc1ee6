//! The handle through which a test sees and moves a simulated chip.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::{RefCell, RefMut};
use core::time::Duration;
use core::{fmt, mem};

use super::cell::Cell;
use super::device::Device;
use super::faults::{Damage, Faults, Moment};
use super::field::Field;
use super::lookup::{self, Key, LookupError, Problem};
use super::responder::Responder;
use super::table::{Event, Part, Size};
use super::timeline::{SharedDevice, Timeline};
use super::transfer::Transfer;
use crate::bits::Bits;

/// A simulated chip. Clones are handles to the same one, so a test keeps one and gives one to the
/// driver.
///
/// It is an I²C bus with this chip on it, an SPI device, a [`Transport`](crate::Transport) and a
/// delay that advances its clock, both blocking and async. The methods here are the test's: they
/// make no transfer, clear no flag and do not feed the watchdog.
///
/// A field is `"REGISTER.FIELD"`, or `"FIELD"` if no other register has one of that name. An
/// element of an array is `"REGISTER[1]"`.
#[derive(Clone)]
pub struct Chip {
    device: SharedDevice,
    clock: Rc<RefCell<Clock>>,
}

/// Who else keeps a chip's time.
enum Clock {
    /// Nobody, so a delay is over at once.
    Own,
    /// Tasks that wait on its pins.
    Waited(Rc<Timeline>),
    Testbed(Rc<Timeline>),
}

impl fmt::Debug for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut registers = f.debug_map();
        for cell in &self.device().memory.cells {
            let mut bytes = cell.shown();
            cell.register.reorder(&mut bytes);
            registers.entry(
                &format_args!("0x{:02X} {}", cell.address, cell.register.site.name),
                &format_args!("{bytes:02X?}"),
            );
        }
        registers.finish()
    }
}

impl Part {
    /// A chip of this part that has just been powered, at `i2c_address`.
    #[must_use]
    pub fn chip(&'static self, i2c_address: Option<u8>) -> Chip {
        let mut device = Device::new(self, i2c_address);
        device.reset(Event::PowerOn);
        Chip::of(device)
    }
}

impl Chip {
    pub(super) fn of(device: Device) -> Self {
        Self { device: Rc::new(RefCell::new(device)), clock: Rc::new(RefCell::new(Clock::Own)) }
    }

    pub(super) fn device(&self) -> RefMut<'_, Device> {
        self.device.borrow_mut()
    }

    pub(super) fn shared_device(&self) -> SharedDevice {
        Rc::clone(&self.device)
    }

    pub(super) fn timeline(&self) -> Option<Rc<Timeline>> {
        match &*self.clock.borrow() {
            Clock::Own => None,
            Clock::Waited(timeline) | Clock::Testbed(timeline) => Some(Rc::clone(timeline)),
        }
    }

    /// Its timeline, which it gets now if it has none.
    pub(super) fn share_clock(&self) -> Rc<Timeline> {
        self.timeline().unwrap_or_else(|| {
            let timeline = Rc::new(Timeline::default());
            timeline.join(self.shared_device());
            self.clock.replace(Clock::Waited(Rc::clone(&timeline)));
            timeline
        })
    }

    pub(super) fn is_on_testbed(&self) -> bool {
        matches!(*self.clock.borrow(), Clock::Testbed(_))
    }

    pub(super) fn put_on_testbed(&self, timeline: &Rc<Timeline>) {
        timeline.join(self.shared_device());
        self.clock.replace(Clock::Testbed(Rc::clone(timeline)));
    }

    /// Does something that may take time, which then passes for the chips on the same clock too.
    pub(super) fn blocking<T>(&self, act: impl FnOnce(&mut Device) -> T) -> T {
        let result = act(&mut self.device());
        if let Some(timeline) = self.timeline()
            && self.now() > timeline.now()
        {
            timeline.advance_to(self.now());
        }
        result
    }

    /// A field's code. For a write-only field it is the last one written.
    pub fn get(&self, field: &str) -> Result<u64, LookupError> {
        let device = self.device();
        let (cell, field) = lookup::field(device.part, &device.memory, field)?;
        Ok(field.bits().get(&device.memory.cells[cell].bytes))
    }

    /// Gives a field of any access a code, or a value by its name.
    ///
    /// A clear-on-read field with several bits and named values is a queue: the code goes behind
    /// those that have not been read, and 0 empties it.
    ///
    /// For a field that a strap sets, this also moves the strap. Follow it with
    /// [`reset`](Self::reset) to have the chip start up that way.
    pub fn set<'a>(&self, field: &str, value: impl Into<Key<'a>>) -> Result<(), LookupError> {
        let change = self.find_code(field, value.into())?;
        self.device().impose(change);
        Ok(())
    }

    /// Like [`set`](Self::set), once `time` has passed. It is for the bit that ends a conversion,
    /// which a driver polls while its delay moves the clock.
    pub fn set_after<'a>(
        &self,
        field: &str,
        value: impl Into<Key<'a>>,
        time: Duration,
    ) -> Result<(), LookupError> {
        let change = self.find_code(field, value.into())?;
        let mut device = self.device();
        let due = device.now.saturating_add(time);
        let at = device.changes.partition_point(|(earlier, _)| *earlier <= due);
        device.changes.insert(at, (due, change));
        device.advance(Duration::ZERO);
        Ok(())
    }

    fn find(&self, field: &str) -> Result<(usize, &'static Field), LookupError> {
        let device = self.device();
        lookup::field(device.part, &device.memory, field)
    }

    fn find_code(
        &self,
        field: &str,
        value: Key<'_>,
    ) -> Result<(usize, &'static Field, u64), LookupError> {
        let (cell, found) = self.find(field)?;
        Ok((cell, found, lookup::code(found, value).map_err(|problem| problem.of(field))?))
    }

    /// Starts a cause that lasts: the flag or queued code comes back whenever a read, a write or a
    /// reset clears it.
    pub fn hold<'a>(&self, field: &str, value: impl Into<Key<'a>>) -> Result<(), LookupError> {
        let (cell, found, code) = self.find_code(field, value.into())?;
        if !found.is_event() || code == 0 {
            return Err(Problem::NotAnEvent.of(field));
        }
        let mut device = self.device();
        device.memory.cells[cell].hold(found, code);
        device.follow_state();
        Ok(())
    }

    /// Ends the causes that [`hold`](Self::hold) has started for a field. As in a chip, what they
    /// last raised stays until it is cleared.
    pub fn let_go(&self, field: &str) -> Result<(), LookupError> {
        let (cell, found) = self.find(field)?;
        self.device().memory.cells[cell].let_go(found);
        Ok(())
    }

    /// Makes the chip acknowledge writes to a field and ignore them, or with `false` take them
    /// again.
    pub fn refuse_writes(&self, field: &str, refuse: bool) -> Result<(), LookupError> {
        let (cell, found) = self.find(field)?;
        self.device().memory.cells[cell].lock(found, refuse);
        Ok(())
    }

    /// Takes the bus away, or brings it back. Without it, every transfer fails with
    /// [`BusError::Nack`](super::BusError::Nack), and the registers and the watchdog carry on.
    pub fn set_connected(&self, connected: bool) {
        self.device().is_connected = connected;
    }

    /// Takes the bus away after any write that leaves this value in a field.
    pub fn disconnect_on<'a>(
        &self,
        field: &str,
        value: impl Into<Key<'a>>,
    ) -> Result<(), LookupError> {
        let found = self.find_code(field, value.into())?;
        self.device().disconnects.push(found);
        Ok(())
    }

    /// Sets a one-bit flag or status to 1.
    pub fn raise(&self, flag: &str) -> Result<(), LookupError> {
        let mut device = self.device();
        match lookup::field(device.part, &device.memory, flag)? {
            (cell, field) if field.width == 1 => device.impose((cell, field, 1)),
            _ => return Err(Problem::NotAFlag.of(flag)),
        }
        Ok(())
    }

    fn with_cell<T>(
        &self,
        key: Key<'_>,
        act: impl FnOnce(&Cell) -> Result<T, Problem>,
    ) -> Result<T, LookupError> {
        let device = self.device();
        let cell = lookup::register(device.part, &device.memory, key)?;
        act(&device.memory.cells[cell]).map_err(|problem| problem.of(key))
    }

    /// Replaces all the bits of a register with those that `bytes_for` gives.
    fn replace(
        &self,
        key: Key<'_>,
        bytes_for: impl FnOnce(&Cell) -> Result<Vec<u8>, Problem>,
    ) -> Result<(), LookupError> {
        let mut device = self.device();
        let cell = lookup::register(device.part, &device.memory, key)?;
        let bytes = bytes_for(&device.memory.cells[cell]).map_err(|problem| problem.of(key))?;

        device.memory.cells[cell].replace(bytes);
        device.forget_readings(cell);
        device.follow_state();
        Ok(())
    }

    /// What a read of a register would give, by its name or its address on the present page.
    pub fn peek<'a>(&self, register: impl Into<Key<'a>>) -> Result<u64, LookupError> {
        self.with_cell(register.into(), |cell| Ok(whole(cell)?.get(&cell.shown())))
    }

    /// Replaces all the bits of a register.
    pub fn poke<'a>(&self, register: impl Into<Key<'a>>, value: u64) -> Result<(), LookupError> {
        self.replace(register.into(), |cell| {
            let bits = whole(cell)?;
            let mut bytes = cell.bytes.clone();
            bits.set(&mut bytes, value);
            if bits.get(&bytes) != value {
                return Err(Problem::DoesNotFit(value.into(), bits.width.into()));
            }
            Ok(bytes)
        })
    }

    /// Like [`peek`](Self::peek), for a register of any width, in wire order.
    pub fn peek_bytes<'a>(&self, register: impl Into<Key<'a>>) -> Result<Vec<u8>, LookupError> {
        self.with_cell(register.into(), |cell| {
            let mut bytes = cell.shown();
            cell.register.reorder(&mut bytes);
            Ok(bytes)
        })
    }

    /// Like [`poke`](Self::poke), for a register of any width, in wire order.
    pub fn poke_bytes<'a>(
        &self,
        register: impl Into<Key<'a>>,
        bytes: &[u8],
    ) -> Result<(), LookupError> {
        self.replace(register.into(), |cell| {
            let mut bytes = sized(bytes, cell.bytes.len())?;
            cell.register.reorder(&mut bytes);
            Ok(bytes)
        })
    }

    /// Sets what a command gives from now on, in wire order. At first it gives zeroes.
    ///
    /// A block may be shorter than its most, and the chip sends the count before it.
    pub fn respond(&self, command: &str, output: &[u8]) -> Result<(), LookupError> {
        let responders = &mut self.device().responders;
        let at = lookup::element(
            responders.iter().map(|responder| &responder.command.site),
            "command",
            command,
        )?;
        let len = match responders[at].command.output {
            Size::Fixed(len) => len,
            Size::Block(max) => output.len().min(max),
        };
        let response = sized(output, len).map_err(|problem| problem.of(command))?;

        // On the bus, nothing tells these apart.
        let shape = |responder: &Responder| match responder.command.output {
            Size::Fixed(len) => {
                (responder.code, responder.page, responder.command.input, Some(len))
            }
            Size::Block(_) => (responder.code, responder.page, responder.command.input, None),
        };
        let named = shape(&responders[at]);
        for responder in responders.iter_mut().filter(|responder| shape(responder) == named) {
            responder.response.clone_from(&response);
        }
        Ok(())
    }

    /// Resets the chip behind the driver's back, as a brown-out would.
    pub fn reset(&self) {
        self.device().reset(Event::PowerOn);
    }

    /// Keeps the chip from finishing what takes time, such as a conversion, so that a driver's wait
    /// times out. With `false` it goes on. The watchdog runs either way.
    pub fn set_stalled(&self, stalled: bool) {
        self.device().is_stalled = stalled;
    }

    /// Lets time pass, which may end a conversion or run the watchdog out. On a
    /// [`Testbed`](super::Testbed) it passes for every chip.
    pub fn advance(&self, time: Duration) {
        self.blocking(|device| device.advance(time));
    }

    /// The time that has passed. Transfers take none.
    #[must_use]
    pub fn now(&self) -> Duration {
        self.device().now
    }

    /// Makes one transfer fail: the next one if `nth` is 0, the one after it if it is 1, and so on.
    pub fn fail_transfer(&self, nth: usize, moment: Moment) {
        self.device().faults.add(nth, moment);
    }

    /// Resets the chip at one transfer, which is counted as in
    /// [`fail_transfer`](Self::fail_transfer) and succeeds.
    pub fn reset_at_transfer(&self, nth: usize, moment: Moment) {
        self.device().resets.add(nth, moment);
    }

    /// Flips a bit of what the chip sends in one transfer, which is counted as in
    /// [`fail_transfer`](Self::fail_transfer). Bit 0 is the first on the wire, and checksums count.
    pub fn damage_reply(&self, nth: usize, bit: usize) {
        self.device().damage.reply.coming.add(nth, bit);
    }

    /// Like [`damage_reply`](Self::damage_reply), for what the chip gets after any I²C address.
    pub fn damage_request(&self, nth: usize, bit: usize) {
        self.device().damage.request.coming.add(nth, bit);
    }

    /// Sets the `status` that each SPI frame brings from now on. At first it is 0. A status that
    /// is a copy of a `register` follows that register instead.
    pub fn set_frame_status(&self, status: u8) {
        self.device().pipeline.status = status;
    }

    /// Withdraws the failures, resets and damage that have not happened yet.
    pub fn clear_faults(&self) {
        let mut device = self.device();
        device.faults = Faults::default();
        device.resets = Faults::default();
        device.damage = Damage::default();
    }

    /// Makes each async transfer and delay return `Pending` once at that moment, so that a test can
    /// drop its future there. With `None`, as at first, they are ready at once.
    pub fn suspend(&self, moment: Option<Moment>) {
        self.device().suspends = moment;
    }

    /// Takes the transfers since the last call, oldest first.
    pub fn take_log(&self) -> Vec<Transfer> {
        mem::take(&mut self.device().log)
    }
}

fn whole(cell: &Cell) -> Result<Bits, Problem> {
    if cell.bytes.len() <= 8 {
        Ok(Bits::new(0, cell.bytes.len() as u8 * 8))
    } else {
        Err(Problem::TooWide)
    }
}

fn sized(bytes: &[u8], len: usize) -> Result<Vec<u8>, Problem> {
    if bytes.len() == len { Ok(bytes.to_vec()) } else { Err(Problem::Length(len)) }
}
