//! Tells I²C messages apart by the times of their bytes, since Logic 2 gives all one packet number.
//!
//! A byte takes nine clocks. A new message puts a stop, a start and an address before its first
//! byte, and so at least doubles that time. A host that pauses within a message does so too.

use std::collections::HashMap;

use regsmith::support::Direction;

use super::row::Row;

/// In times of a byte: a gap below the first is within a message, and one from the second on can
/// hold an address.
const WITHIN: f64 = 1.6;
const BETWEEN: f64 = 1.9;
/// How many times its longest known pause a host is taken to be capable of.
const PAUSES: f64 = 4.0;
/// The seconds after which a chip on SMBus gives a message up.
const LONGEST_PAUSE: f64 = 0.035;
/// The seconds of a byte at 9 kHz, which is slower than SMBus allows.
pub const SLOWEST_BYTE: f64 = 0.001;

/// Some rows that are one message, or that the times cannot tell apart.
pub struct Piece<'r> {
    pub rows: &'r [Row],
    pub is_sure: bool,
}

/// How one chip is spoken to.
#[derive(Clone, Copy)]
struct Pace {
    /// The most seconds that a byte can take.
    byte: f64,
    /// The longest time between two bytes of a read. Only a read shows its end, by a missing
    /// acknowledge.
    in_reads: Option<f64>,
    /// The longest time that seems to be a pause within a message.
    pause: f64,
}

pub struct Boundaries {
    /// By the chip's address, without what may be its read bit.
    paces: HashMap<u8, Pace>,
    shortest_write: usize,
}

impl Boundaries {
    pub fn new(shortest_write: usize) -> Self {
        Self { paces: HashMap::new(), shortest_write }
    }

    fn pace(&mut self, row: &Row) -> &mut Pace {
        self.paces.entry(row.chip & !1).or_insert(Pace {
            byte: SLOWEST_BYTE,
            in_reads: None,
            pause: 0.0,
        })
    }

    pub fn split<'r>(&mut self, rows: &'r [Row]) -> Vec<Piece<'r>> {
        let runs: Vec<&[Row]> = rows.chunk_by(|_, next| !next.starts).collect();
        self.learn_pace(rows, &runs);

        let next_of = |at: usize| runs.get(at + 1).map(|next| &next[0]);
        for (at, run) in runs.iter().enumerate() {
            self.learn_pauses(run, next_of(at));
        }
        let mut pieces = Vec::new();
        for (at, run) in runs.iter().enumerate() {
            pieces.extend(self.split_run(run, next_of(at)));
        }
        pieces
    }

    fn learn_pace(&mut self, rows: &[Row], runs: &[&[Row]]) {
        for pair in rows.windows(2) {
            let [last, next] = pair else { continue };
            if last.chip & !1 == next.chip & !1 && next.byte.is_some() {
                let bytes = if next.starts { 2.0 } else { 1.0 };
                let pace = self.pace(next);
                pace.byte = pace.byte.min((next.time - last.time) / bytes);
            }
        }

        for run in runs.iter().filter(|run| is_whole_read(run)) {
            for pair in run.windows(2) {
                let gap = pair[1].time - pair[0].time;
                let longest = self.pace(&pair[0]).in_reads.get_or_insert(gap);
                *longest = longest.max(gap);
            }
        }
    }

    /// A host that has paused in one place may do so in any other.
    fn learn_pauses(&mut self, run: &[Row], next: Option<&Row>) {
        let Pace { byte, in_reads, .. } = *self.pace(&run[0]);
        let mut pause = in_reads.filter(|longest| *longest >= WITHIN * byte).unwrap_or(0.0);

        if run[0].direction == Direction::Write {
            let pieces: Vec<&[Row]> =
                run.chunk_by(|last, next| gap(last, next) < WITHIN * byte).collect();
            // Each comes before the piece at its position.
            let mut gaps = vec![f64::INFINITY];
            gaps.extend(
                pieces.windows(2).map(|pair| gap(&pair[0][pair[0].len() - 1], &pair[1][0])),
            );
            gaps.push(f64::INFINITY);

            for at in 0..pieces.len() {
                if gaps[at] < BETWEEN * byte {
                    pause = pause.max(gaps[at]);
                }
                let nearest = gaps[at].min(gaps[at + 1]);
                if self.is_stray(&pieces, at, next) && nearest < LONGEST_PAUSE {
                    pause = pause.max(nearest);
                }
            }
        }

        let pace = self.pace(&run[0]);
        pace.pause = pace.pause.max(pause);
    }

    /// Whether a write does nothing, and so is more likely a part of the one before or after it.
    fn is_stray(&self, pieces: &[&[Row]], at: usize, next: Option<&Row>) -> bool {
        let is_request = at + 1 == pieces.len()
            && next.is_some_and(|next| {
                next.direction == Direction::Read && next.chip & !1 == pieces[at][0].chip & !1
            });
        pieces.len() > 1 && pieces[at].len() < self.shortest_write && !is_request
    }

    /// Nothing but their times parts the rows of a `run`. `next` is the row after them.
    fn split_run<'r>(&mut self, run: &'r [Row], next: Option<&Row>) -> Vec<Piece<'r>> {
        let Pace { byte, in_reads, pause } = *self.pace(&run[0]);
        let is_even = |rows: &[Row]| {
            rows.windows(2).all(|pair| gap(&pair[0], &pair[1]) < WITHIN * byte && byte > 0.0)
        };

        if run[0].direction == Direction::Read {
            return vec![Piece { rows: run, is_sure: is_whole_read(run) || is_even(run) }];
        }
        // The shortest gap may then be that between two messages of one byte.
        if self.shortest_write < 2 && in_reads.is_none() {
            return vec![Piece { rows: run, is_sure: run.len() == 1 }];
        }

        let least = (BETWEEN * byte).max(PAUSES * pause);
        let all: Vec<&[Row]> = run.chunk_by(|last, next| gap(last, next) < least).collect();
        let mut pieces = Vec::new();
        for (at, rows) in all.iter().enumerate() {
            let mut around = at.saturating_sub(1)..all.len().min(at + 2);
            let is_sure = is_even(rows) && !around.any(|near| self.is_stray(&all, near, next));
            pieces.push(Piece { rows, is_sure });
        }
        pieces
    }
}

fn gap(last: &Row, next: &Row) -> f64 {
    next.time - last.time
}

fn is_whole_read(run: &[Row]) -> bool {
    run.last().is_some_and(|last| last.direction == Direction::Read && !last.is_taken)
}
