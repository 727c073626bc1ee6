//! What the system calls of both buses share.

use std::io;

use nix::errno::Errno;
use nix::sys::signal::{SigSet, SigmaskHow, Signal};

use crate::bench::port::node::Fault;

pub fn errno(error: &io::Error) -> Errno {
    Errno::from_raw(error.raw_os_error().unwrap_or(0))
}

/// Makes the call of a transfer, while Ctrl-C and its like wait. Some drivers, such as the
/// CP2112's, give up at a signal after the bytes have gone, and the kernel then sends them again.
pub fn transfer<T>(call: impl FnOnce() -> io::Result<T>) -> Result<T, Fault> {
    let held = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP, Signal::SIGTSTP];
    let before = SigSet::from_iter(held).thread_swap_mask(SigmaskHow::SIG_BLOCK);
    let result = call();
    if let Ok(before) = before {
        // It fails only for an argument that is not valid.
        let _ = before.thread_set_mask();
    }
    result.map_err(|error| fault(&error))
}

fn fault(error: &io::Error) -> Fault {
    match errno(error) {
        Errno::ENXIO | Errno::EREMOTEIO => Fault::NoAcknowledge,
        Errno::ETIMEDOUT => Fault::TimedOut,
        Errno::EAGAIN | Errno::EBUSY => Fault::Busy,
        Errno::EIO => Fault::Io,
        Errno::ENODEV | Errno::ESHUTDOWN => Fault::NoDevice,
        Errno::EOPNOTSUPP | Errno::EINVAL | Errno::EMSGSIZE => Fault::Unsupported,
        _ => Fault::Other(error.to_string()),
    }
}
