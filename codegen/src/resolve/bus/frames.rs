//! Checksums and packed frames: that each is one which the codec can make.

use crate::diagnostic::Diagnostic;
use crate::model::{Covers, Crc, Packing, Parity, Per, Reply, max_code};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{self, BitRange, CrcOrSmbus, Spanned, TO_TRANSPORT};

/// A frame that regsmith cannot make.
pub fn beyond(title: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::new(title, span).help(TO_TRANSPORT)
}

/// The same, where it may also be a slip that `help` mends.
pub fn slip_or_beyond(title: impl Into<String>, span: Span, help: &str) -> Diagnostic {
    Diagnostic::new(title, span).help(format!("{help}\n{TO_TRANSPORT}"))
}

/// Some bits of a frame, with their key.
#[derive(Clone, Copy, Default)]
struct Run {
    key: &'static str,
    mask: u64,
    span: Span,
}

fn bit(number: Spanned<u32>) -> Spanned<BitRange> {
    Spanned { value: BitRange { msb: *number, lsb: *number }, span: number.span }
}

impl Resolver<'_> {
    pub fn crc(&mut self, written: &CrcOrSmbus) -> Option<Crc> {
        let CrcOrSmbus::Crc(written) = written else { return Some(Crc::SMBUS) };
        let syntax::Crc { polynomial, init, per, first_covers, reads_only } = *written;
        if *polynomial > 0x1FF || *init > 0xFF {
            let span = if *polynomial > 0x1FF { polynomial.span } else { init.span };
            return self.sink.reject(beyond("a checksum has 8 bits, and this has more", span));
        }
        if *polynomial % 2 == 0 {
            let title = "a polynomial ends in + 1, so it is odd";
            let help = "write x⁸ + x⁵ + x⁴ + 1 as 0x31; its mirror image 0x8C is for a CRC that \
                        takes the lowest bit first, as regsmith does not";
            return self.sink.reject(slip_or_beyond(title, polynomial.span, help));
        }

        let usual = if *per == Per::Word { Some(Covers::Data) } else { None };
        let Some(first_covers) = first_covers.or(usual) else {
            let title = "chips differ in what such a checksum covers";
            let help = "add `first_covers`: its `data`, the `message` since the last start or \
                        repeated start, or the whole `transfer`";
            return self.sink.reject(slip_or_beyond(title, per.span, help));
        };
        let [polynomial, init] = [*polynomial as u8, *init as u8];
        Some(Crc { polynomial, init, per: *per, first_covers, reads_only })
    }

    /// `others` has the places of the bus's keys for other kinds of frame.
    pub fn packing(
        &mut self,
        written: &Spanned<syntax::Frame>,
        others: &[Option<Span>],
        is_spi: bool,
    ) -> Option<Packing> {
        let problems = self.sink.count();
        for span in others.iter().flatten() {
            let title = "a `frame` says all that goes on the wire, so this has no place beside it";
            self.sink.report(beyond(title, *span));
        }
        let bits = written.bits;
        if !bits.is_multiple_of(8) || !(8..=64).contains(&*bits) {
            return self
                .sink
                .reject(beyond("a frame is whole bytes, from 8 to 64 bits", bits.span));
        }

        let status = written.status.as_ref().and_then(|status| status.bits);
        let runs = [
            ("address", Some(written.address), 32),
            ("data", Some(written.data), 64),
            ("read", written.read.map(bit), 1),
            ("write", written.write.map(bit), 1),
            ("parity", written.parity.as_ref().map(|parity| bit(parity.bit)), 1),
            ("fault", written.fault.map(bit), 1),
            ("status", status, 8),
        ];
        let [address, data, read, write, parity, fault, status] =
            runs.map(|(key, range, most)| self.run_of(key, range, most, *bits));

        let packing = Packing {
            bits: *bits,
            address: address.mask,
            data: data.mask,
            read_flag: read.mask,
            write_flag: write.mask,
            parity: parity.mask,
            parity_kind: written.parity.as_ref().map_or(Parity::Even, |parity| parity.kind),
            reply: written.reply.map_or(Reply::Same, |reply| *reply),
            echoes: written.echo,
            fault_flag: fault.mask,
            fault_register: None,
            status: status.mask,
            nop: written.nop.map(|nop| {
                let highest = max_code(written.address.width().min(32)) as u32;
                self.at_most(nop, highest, "an address in this frame")
            }),
        };

        if ![0, address.mask, data.mask].contains(&(address.mask & data.mask)) {
            let title = "`address` and `data` share only some of their bits";
            let help = "check both; where a write takes two frames, one lies within the other";
            self.sink.report(slip_or_beyond(title, data.span, help));
        }
        let echo = if written.echo { address } else { Run::default() };
        self.keep_runs_apart(&[read, write, parity, address]);
        self.keep_runs_apart(&[read, write, parity, data]);
        self.keep_runs_apart(&[parity, data, echo, fault, status]);
        if self.sink.count() > problems {
            return None;
        }

        let problem =
            if is_spi { spi_problem(written, packing) } else { i2c_problem(written, packing) };
        match problem {
            Some(problem) => self.sink.reject(problem),
            None => Some(packing),
        }
    }

    /// It has no bits if it is left out or refused.
    fn run_of(
        &mut self,
        key: &'static str,
        range: Option<Spanned<BitRange>>,
        most: u32,
        bits: u32,
    ) -> Run {
        let Some(range) = range else { return Run::default() };
        if range.msb >= bits {
            let title = format!("`{key}` reaches past the end of the frame");
            let help = format!("its bits are {} to 0", bits - 1);
            self.sink.report(slip_or_beyond(title, range.span, &help));
        } else if range.width() > most {
            self.sink.report(beyond(format!("`{key}` has up to {most} bits"), range.span));
        } else {
            return Run { key, mask: max_code(range.width()) << range.lsb, span: range.span };
        }
        Run::default()
    }

    /// For the runs of one word.
    fn keep_runs_apart(&mut self, runs: &[Run]) {
        for (at, run) in runs.iter().enumerate() {
            if let Some(other) = runs[..at].iter().find(|other| other.mask & run.mask != 0) {
                let title = format!("`{}` and `{}` share a bit of the frame", other.key, run.key);
                let problem = slip_or_beyond(title, run.span, "check the bits of both");
                self.sink.report(problem.also(other.span, "also here"));
            }
        }
    }
}

/// The place of a key that says what a reply holds.
fn reply_key(written: &Spanned<syntax::Frame>) -> Option<Span> {
    match written.fault.or(written.nop) {
        Some(key) => Some(key.span),
        None if written.echo => Some(written.span),
        None => None,
    }
}

/// The place of a key that only a frame which is read can have.
fn reading_key(written: &Spanned<syntax::Frame>) -> Option<Span> {
    if let Some(direction) = written.read.or(written.write) {
        return Some(direction.span);
    }
    if let Some(reply) = written.reply {
        return Some(reply.span);
    }
    if let Some(status) = &written.status {
        return Some(status.span);
    }
    reply_key(written)
}

fn i2c_problem(written: &Spanned<syntax::Frame>, packing: Packing) -> Option<Diagnostic> {
    if let Some(span) = reading_key(written) {
        return Some(beyond("on I²C, a `frame` is only ever written", span));
    }
    if packing.splits_writes() {
        let title = "on I²C, `address` and `data` go in one frame, so they cannot share bits";
        return Some(beyond(title, written.data.span));
    }
    None
}

fn spi_problem(written: &Spanned<syntax::Frame>, packing: Packing) -> Option<Diagnostic> {
    let asks = packing.address | packing.read_flag | packing.write_flag;
    let is_asked_in_time = packing.data >> asks.trailing_zeros() == 0;
    match (packing.reply, reply_key(written)) {
        (Reply::Next, _) if !packing.can_read() => {
            let help = "add `read` or `write`, the bit that is 1 for that direction";
            Some(slip_or_beyond("no bit of this frame asks for a reply", written.span, help))
        }
        (Reply::Same, Some(span)) => {
            Some(beyond("`echo`, `fault` and `nop` are for a frame with `reply: next`", span))
        }
        (Reply::Same, None) if packing.can_read() && !is_asked_in_time => {
            let title = "the chip would have to send this data before it has been asked";
            let help = "if it answers in the frame after, add `reply: next`";
            Some(slip_or_beyond(title, written.data.span, help))
        }
        _ => None,
    }
}
