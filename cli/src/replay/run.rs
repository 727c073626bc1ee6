//! Applies a command's input and its output.

use regsmith_codegen::model::Layout;

use super::commands::CommandElement;
use super::pending::Call;
use super::transfer::{Change, Item, Kind, ProblemKind, Transfer};
use super::{Replay, checks};
use crate::input::capture::Moment;
use crate::values::reading::{Bits, View};

impl<'a> Replay<'a> {
    /// Starts the transfer of a command.
    pub(super) fn call(
        &mut self,
        at: Moment,
        command: CommandElement<'a>,
        input: &[u8],
    ) -> Transfer<'a> {
        let described = command.command;
        let mut transfer = self.begin(at, Kind::Command, Some(command.code));
        self.point(command.code, None);
        self.resets = described.resets;

        self.payload(
            &mut transfer,
            described.input.as_ref(),
            described.input_block,
            &command.input(input),
            View::Written,
        );
        if let Some(Item::Input(shown)) = transfer.items.last() {
            transfer.problems.extend(checks::reserved_codes(&command.name, &shown.reading, None));
        }

        let is_in_doubt = command.page.is_some() && self.page().is_none();
        if is_in_doubt {
            transfer.note("the capture has not shown the page yet, so this may be for another");
        }
        let has_defaults = command.has_defaults(input) && !is_in_doubt;
        transfer.command = Some(command.clone());
        self.answering = described.has_output().then_some(Call { command, has_defaults });
        transfer
    }

    /// Adds a command's output to a transfer.
    pub(super) fn answer(&mut self, transfer: &mut Transfer<'a>, call: Call<'a>, output: &[u8]) {
        let described = call.command.command;
        let output = &output[..output.len().min(call.command.output_len(output))];
        let bits = self.payload(
            transfer,
            described.output.as_ref(),
            described.output_block,
            output,
            View::Held,
        );
        if call.has_defaults
            && let Some(bits) = bits
        {
            self.memory.keep_output(&call.command, bits);
        }
        transfer.command = Some(call.command);
    }

    fn payload(
        &self,
        transfer: &mut Transfer<'a>,
        layout: Option<&'a Layout>,
        block: Option<u32>,
        bytes: &[u8],
        view: View,
    ) -> Option<Bits> {
        transfer.data.extend(bytes);
        let (first, rest) = bytes.split_first()?;
        let count = u32::from(*first);
        if let Some(most) = block
            && (count > most || layout.is_some() && count < most)
        {
            let bound = if layout.is_some() { "" } else { "at most " };
            let message = format!("the block's count is {count}, and should be {bound}{most}");
            transfer.report(ProblemKind::Frame, message);
            transfer.add_bytes(None, None, bytes);
            return None;
        }

        let bytes = if block.is_some() { rest } else { bytes };
        let Some(layout) = layout else {
            transfer.add_bytes(None, None, bytes);
            return None;
        };

        let bits = Bits::from_wire(layout, 0, bytes);
        let mut shown = self.shown(layout, &bits, None, view, 0);
        let known =
            shown.reading.fields.iter().enumerate().filter(|(_, reading)| bits.has(reading.field));
        shown.changes = known.map(|(at, _)| (at, Change::Value)).collect();
        transfer.items.push(if view == View::Held {
            Item::Output(shown)
        } else {
            Item::Input(shown)
        });
        Some(bits)
    }
}
