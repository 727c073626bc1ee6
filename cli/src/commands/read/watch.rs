//! `--watch`: one reading after another, and what has changed between them.

use std::time::Duration;

use regsmith_codegen::Error;
use serde_json::json;

use super::items::{self, Item};
use super::selection::Selection;
use super::{survey, table};
use crate::bench::{Bench, interrupt};
use crate::commands::decode;
use crate::contents::Remarks;
use crate::output::answer::Format;
use crate::output::table::aligned;

#[derive(Clone, Copy)]
pub struct Watch {
    pub period: Duration,
    /// How many readings to take, unless they go on until Ctrl-C.
    pub count: Option<u64>,
    pub is_csv: bool,
}

/// What has been shown so far.
#[derive(Default)]
struct Shown {
    first: Vec<Item>,
    last: Option<Vec<Item>>,
}

impl Watch {
    /// Only the first reading ends it by failing. False if a later one has failed.
    pub(super) fn run(
        self,
        bench: &mut Bench<'_>,
        selection: &Selection,
        remarks: &Remarks,
        format: Format,
    ) -> Result<bool, Error> {
        let (origin, mut start) = (bench.link.clock.now(), bench.link.clock.now());
        let mut shown = Shown::default();
        let (mut is_whole, mut failure) = (true, None);

        for nth in 1.. {
            let time = bench.link.clock.now() - origin;
            let text = match survey::take(bench, selection) {
                Ok(()) => {
                    failure = None;
                    self.text(bench, selection, remarks, format, time, &mut shown)
                }
                Err(_) if interrupt::has_come() => break,
                Err(error) if nth == 1 => return Err(error),
                Err(error) => {
                    is_whole = false;
                    let error = error.brief();
                    if failure.as_ref() != Some(&error) {
                        bench.console.warn(&format!("at {:.3} s, {error}", time.as_secs_f64()));
                    }
                    failure = Some(error);
                    bench.tell_cleared();
                    if self.is_csv { table::row(time, &shown.first, &[]) } else { String::new() }
                }
            };

            if !bench.console.show(&text) {
                break;
            }
            bench.forget_cleared();
            if self.count == Some(nth) || !bench.rest(start, self.period) {
                break;
            }
            // After a reading that took too long, the next ones do not hurry to catch up.
            let now = bench.link.clock.now();
            start = if now - start < 2 * self.period { start + self.period } else { now };
        }
        Ok(is_whole)
    }

    fn text(
        self,
        bench: &Bench<'_>,
        selection: &Selection,
        remarks: &Remarks,
        format: Format,
        time: Duration,
        shown: &mut Shown,
    ) -> String {
        let (registers, contents) = (bench.registers, &bench.log.contents);
        let explanation = selection.explain(bench.board(), registers, contents);
        let items = items::of(registers, selection, &explanation);
        let changes = changes(shown.last.as_deref(), &items);

        let mut text = String::new();
        if self.is_csv {
            if shown.last.is_none() {
                text += &table::head(&items);
                shown.first = items.clone();
            }
            text += &table::row(time, &shown.first, &items);
        } else if let Format::Text { .. } = format {
            for line in aligned(&changes) {
                text += &format!("{:9.3}  {line}\n", time.as_secs_f64());
            }
        } else if shown.last.is_none() || !changes.is_empty() {
            let mut json = decode::json::report(registers, &explanation, contents, remarks);
            json["time"] = json!(time.as_secs_f64());
            text = format!("{json}\n");
        }

        shown.last = Some(items);
        text
    }
}

/// A name and what has become of it, for each item that is news.
fn changes(last: Option<&[Item]>, items: &[Item]) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for item in items {
        match last.unwrap_or_default().iter().find(|old| old.name == item.name) {
            Some(old) if old.text != item.text || old.cell != item.cell => {
                rows.push(vec![item.name.clone(), format!("{} → {}", old.text, item.text)]);
            }
            Some(_) if !item.is_raised => {}
            Some(_) => rows.push(vec![item.name.clone(), format!("{} again", item.text)]),
            None => rows.push(vec![item.name.clone(), item.text.clone()]),
        }
    }
    rows
}
