//! One step of a call, as the chip has seen it.

use std::time::Duration;

use regsmith::sim::Transfer;
use regsmith::support::sim::RegisterAccess;

use super::calls::MishapKind;

#[derive(Clone, Debug)]
pub struct Step {
    pub kind: StepKind,
    /// What the chip has seen of a transfer.
    pub transfers: Vec<Transfer>,
    pub accesses: Vec<RegisterAccess>,
    /// What went wrong. A transfer that the chip itself rejects has a fault.
    pub mishap: Option<MishapKind>,
    /// What the registers hold afterwards.
    pub after: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StepKind {
    Transfer,
    Wait(Duration),
    /// A pin that is driven or read, and whether it is high.
    Pin(String, bool),
    /// It is not counted when a mishap is due.
    Reset,
}

impl Step {
    pub fn writes(&self) -> impl Iterator<Item = &RegisterAccess> {
        self.accesses.iter().filter(|access| access.is_write)
    }

    /// Whether the driver has got an error for it.
    pub fn has_failed(&self) -> bool {
        matches!(self.mishap, Some(MishapKind::Fault(_) | MishapKind::Damaged))
    }

    /// Whether it has a reply that ends in a checksum. `unchecked` is the specimen's.
    pub fn has_checksum(&self, unchecked: Option<&[u32]>) -> bool {
        let Some(unchecked) = unchecked else { return false };
        match &self.transfers[..] {
            [Transfer::Read { address, .. }] => !unchecked.contains(address),
            [Transfer::Command { code, output, .. }] => {
                !output.is_empty() && !unchecked.contains(code)
            }
            _ => false,
        }
    }

    pub fn is_dropped(&self) -> bool {
        matches!(self.mishap, Some(MishapKind::Drop(_)))
    }
}
