//! What an I²C port sends, refuses and says, on adapters of each kind.

use std::cell::RefCell;
use std::rc::Rc;

use regsmith::embedded_hal::i2c::{Error, ErrorKind, I2c, Operation};
use regsmith_cli::bench::port::I2cPort;
use regsmith_cli::bench::port::node::{Call, Fault, Functions, I2cNode};

/// What each adapter's driver gives for `I2C_FUNCS`, and its name.
type Adapter = (u32, &'static str);
const PI: Adapter = (0x0EFF_0009, "bcm2835 (i2c@7e804000)");
const PI_5: Adapter = (0x0F7E_0003, "Synopsys DesignWare I2C adapter");
const CP2112: Adapter = (0x0FFE_8001, "CP2112 SMBus Bridge on hidraw0");
const FT260: Adapter = (0x0F7F_0001, "FT260 usb-i2c bridge on hidraw1");
const MCP2221: Adapter = (0x0FFF_8001, "MCP2221 usb-i2c bridge");
const SMBUS: Adapter = (0x0FFF_8008, "SMBus adapter");
const WORDS: Adapter = (0x037F_0000, "SMBus PIIX4 adapter");

struct Node {
    functions: u32,
    /// What each SMBus call gives, and whether any call fails.
    reply: Result<Vec<u8>, Fault>,
    calls: Rc<RefCell<Vec<String>>>,
}

impl I2cNode for Node {
    fn functions(&self) -> Functions {
        Functions(self.functions)
    }

    fn transfer(&mut self, _: u8, sent: &[u8], received: &mut [u8]) -> Result<(), Fault> {
        self.calls.borrow_mut().push(format!("plain {} {}", sent.len(), received.len()));
        self.reply.clone().map(drop)
    }

    fn smbus(&mut self, _: u8, call: Call<'_>) -> Result<Vec<u8>, Fault> {
        self.calls.borrow_mut().push(format!("{call:02X?}"));
        self.reply.clone()
    }
}

fn open(adapter: Adapter, reply: Result<Vec<u8>, Fault>) -> (I2cPort, Rc<RefCell<Vec<String>>>) {
    let calls = Rc::<RefCell<Vec<String>>>::default();
    let node = Node { functions: adapter.0, reply, calls: calls.clone() };
    (I2cPort::new(Box::new(node), "/dev/i2c-1", adapter.1), calls)
}

/// The call that a transfer becomes, or the first line of its refusal.
fn outcome(adapter: Adapter, sent: &[u8], received: usize) -> String {
    let (mut port, calls) = open(adapter, Ok(vec![0; received]));
    let result = regsmith::support::exchange(&mut port, 0x6A, sent, &mut vec![0; received]);
    assert_eq!(result, port.carries(sent.len(), received));
    match result {
        Ok(()) => calls.take().join(", "),
        Err(error) => {
            assert_eq!(calls.take(), [""; 0]);
            error.to_string().lines().next().unwrap().to_owned()
        }
    }
}

#[test]
fn each_shape_has_its_smbus_call() {
    let calls: [(&[u8], usize, &str); 11] = [
        (&[], 0, "QuickWrite"),
        (&[], 1, "ReadByte"),
        (&[0x11], 0, "WriteByte(11)"),
        (&[0x11], 1, "ReadByteData(11)"),
        (&[0x11], 2, "ReadWordData(11)"),
        (&[0x11], 3, "ReadI2cBlock(11, 03)"),
        (&[0x11], 32, "ReadI2cBlock(11, 20)"),
        (&[0x11, 0x22], 0, "WriteByteData(11, 22)"),
        (&[0x11, 0x22, 0x33], 0, "WriteWordData(11, 3322)"),
        (&[0x11, 0x22, 0x33], 2, "Process(11, 3322)"),
        (&[0x11, 0x22, 0x33, 0x44], 0, "WriteI2cBlock(11, [22, 33, 44])"),
    ];
    for (sent, received, call) in calls {
        assert_eq!(outcome(SMBUS, sent, received), call);
    }
}

#[test]
fn a_transfer_that_no_smbus_call_makes_is_refused_whole() {
    let none = "/dev/i2c-1 has only SMBus calls, and none of them is";
    assert_eq!(outcome(SMBUS, &[0; 2], 1), format!("{none} a read of 1 byte after a write of 2"));
    assert_eq!(outcome(SMBUS, &[], 2), format!("{none} a read of 2 bytes with no write before it"));
    assert_eq!(outcome(WORDS, &[0; 3], 2), format!("{none} a read of 2 bytes after a write of 3"));
    assert_eq!(
        outcome(WORDS, &[0], 3),
        "a read of 3 bytes after a write of 1 is too long for /dev/i2c-1, which can do at most 2"
    );
}

#[test]
fn each_adapter_goes_up_to_its_limits_and_no_further() {
    // The longest write and read, and the limit that splits memories and FIFOs.
    for (adapter, write, read, limit) in [
        (PI, 8192, 8192, 8192),
        (CP2112, 61, 512, 61),
        (FT260, 60, 60, 60),
        (MCP2221, 8192, 60, 60),
        (SMBUS, 33, 32, 32),
        (WORDS, 3, 2, 2),
    ] {
        let is_refused =
            |sent, received| outcome(adapter, &vec![0; sent], received).contains("too long");
        assert!(!is_refused(write, 0) && is_refused(write + 1, 0), "{adapter:?}");
        assert!(!is_refused(1, read) && is_refused(1, read + 1), "{adapter:?}");
        assert_eq!(open(adapter, Ok(Vec::new())).0.transfer_limit(), Some(limit));
    }

    for (adapter, request) in [(CP2112, 16), (FT260, 2)] {
        assert_eq!(outcome(adapter, &vec![0; request], 1), format!("plain {request} 1"));
        let refusal = outcome(adapter, &vec![0; request + 1], 1);
        assert!(refusal.ends_with(&format!("writes at most {request} before a read")), "{refusal}");
    }
}

#[test]
fn the_address_alone_goes_only_where_nothing_is_added_to_it() {
    assert_eq!(outcome(PI, &[], 0), "plain 0 0");
    for adapter in [PI_5, CP2112, FT260] {
        let refusal = "the adapter of /dev/i2c-1 cannot make a write of the address alone";
        assert_eq!(outcome(adapter, &[], 0), refusal);
    }
}

#[test]
fn a_missing_acknowledge_is_told_in_each_drivers_own_way() {
    let is_silence = |adapter, fault| {
        let error = open(adapter, Err(fault)).0.write(0x6A, &[0]).unwrap_err();
        matches!(error.kind(), ErrorKind::NoAcknowledge(_))
    };
    assert!(is_silence(PI, Fault::NoAcknowledge) && is_silence(SMBUS, Fault::NoAcknowledge));
    assert!(is_silence(CP2112, Fault::TimedOut) && is_silence(FT260, Fault::Io));
    for fault in [Fault::TimedOut, Fault::Io, Fault::NoDevice, Fault::Busy] {
        assert!(!is_silence(PI, fault));
    }
    assert!(!is_silence(CP2112, Fault::NoDevice));
}

#[test]
fn each_failure_says_what_happened_and_what_to_do() {
    for (fault, happened, advice) in [
        (Fault::NoAcknowledge, "no acknowledge from 0x6A on /dev/i2c-1", "`--address`"),
        (Fault::TimedOut, "has timed out", "pull-ups"),
        (Fault::Busy, "is busy", "other controller"),
        (Fault::NoDevice, "is gone", "plugged in"),
        (Fault::Unsupported, "cannot make a write of 1 byte", "use an adapter"),
        (Fault::Other("strange".to_owned()), "has failed: strange", "dmesg"),
    ] {
        let text = open(PI, Err(fault)).0.write(0x6A, &[0]).unwrap_err().to_string();
        let (first, second) = text.split_once('\n').unwrap();
        assert!(first.contains(happened) && second.contains(advice), "{text}");
    }
}

#[test]
fn a_short_block_is_an_error_and_no_data() {
    let error = open(SMBUS, Ok(vec![1, 2])).0.write_read(0x6A, &[0], &mut [0; 4]).unwrap_err();
    assert!(error.to_string().contains("has read 2 of 4 bytes"), "{error}");
}

#[test]
fn two_writes_in_one_transaction_are_not_sent() {
    let (mut port, calls) = open(PI, Ok(Vec::new()));
    assert!(port.transaction(0x6A, &mut [Operation::Write(&[1]), Operation::Write(&[2])]).is_err());
    assert_eq!(calls.take(), [""; 0]);
}
