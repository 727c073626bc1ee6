//! Carries a request out on the bus, or checks that the chip still meets it.

use super::{Change, Plan, Request};
use crate::error::Error;

impl Plan<'_> {
    /// The bits whose present codes decide how a request is met.
    fn consulted<const BYTES: usize, const VALUES: usize>(&self, request: &Request<BYTES, VALUES>) -> [u8; BYTES] {
        let mut bits = [0; BYTES];
        for group in self.groups.iter().filter(|group| group.touched(&request.mask, &request.values)) {
            group.selector.fill(&mut bits);
            group.members.iter().flat_map(|member| member.pieces).for_each(|piece| piece.fill(&mut bits));
        }
        for guard in self.guards {
            if guard.field.any(&request.mask) || guard.field.any(&bits) {
                guard.field.fill(&mut bits);
                guard.tests.iter().for_each(|test| test.field.fill(&mut bits));
            }
        }
        bits
    }
}

macro_rules! apply {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        impl<B, F: crate::bus::framing::$flavor::Framing<B>> crate::link::$flavor::Access<'_, B, F> {
            /// Reads the registers that a request needs, or with `all`, every one that it names.
            $($async)? fn survey<const BYTES: usize, const VALUES: usize>(
                &mut self,
                plan: &Plan<'_>,
                request: &Request<BYTES, VALUES>,
                all: bool,
            ) -> Result<[u8; BYTES], Error<F::Error>> {
                let consulted = plan.consulted(request);
                let mut image = [0; BYTES];
                for slot in plan.slots {
                    let named = slot.marked(&request.mask) && (all || slot.place.needs_read(slot.of(&request.mask)));
                    if slot.readable && (named || slot.marked(&consulted)) {
                        self.select(slot.place)$($await)*?;
                        self.peek(slot.place, slot.of_mut(&mut image))$($await)*?;
                    } else {
                        slot.place.fill_idle(slot.of_mut(&mut image));
                    }
                }
                Ok(image)
            }

            /// Meets a request, and returns the steps chosen for its values.
            pub $($async)? fn apply<const BYTES: usize, const VALUES: usize>(
                mut self,
                plan: &Plan<'_>,
                request: &Request<BYTES, VALUES>,
            ) -> Result<[i64; VALUES], Error<F::Error>> {
                let old = self.survey(plan, request, false)$($await)*?;
                let mut values = request.values;
                let mut change = Change::new(plan, old, &request.mask, &request.bits, &mut values)?;
                // A dry run first, so that a refusal comes before any write.
                let mut rehearsal = change.clone();
                while rehearsal.advance()?.is_some() {}
                while let Some(slot) = change.advance()? {
                    let mut image = *change.image();
                    slot.place.disarm(slot.of_mut(&mut image));
                    self.select(slot.place)$($await)*?;
                    self.store(slot.place, slot.of_mut(&mut image))$($await)*?;
                }
                Ok(values.map(Option::unwrap_or_default))
            }

            /// Whether applying a request would change nothing.
            pub $($async)? fn verify<const BYTES: usize, const VALUES: usize>(
                mut self,
                plan: &Plan<'_>,
                request: &Request<BYTES, VALUES>,
            ) -> Result<bool, Error<F::Error>> {
                let old = self.survey(plan, request, true)$($await)*?;
                let mut values = request.values;
                let change = Change::new::<F::Error>(plan, old, &request.mask, &request.bits, &mut values);
                Ok(change.is_ok_and(|change| change.is_met()))
            }
        }
    };
}

twins!(apply);
