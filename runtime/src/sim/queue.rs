//! One FIFO of a simulated chip.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::table::Fifo;

/// One element of a FIFO.
#[derive(Clone, Debug)]
pub struct Queue {
    pub fifo: &'static Fifo,
    pub address: u32,
    pub to_read: VecDeque<u8>,
    pub written: Vec<u8>,
}

impl Queue {
    pub fn all(fifo: &'static Fifo) -> impl Iterator<Item = Self> {
        let addresses = fifo.site.addresses().into_iter();
        addresses.map(move |address| Self {
            fifo,
            address,
            to_read: VecDeque::new(),
            written: Vec::new(),
        })
    }

    pub fn entries(&self) -> usize {
        self.to_read.len() / self.fifo.entry_len
    }
}
