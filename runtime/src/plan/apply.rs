//! Carries a request out on the bus, or checks that the chip still meets it.

use super::{Change, Plan, Request, Slot};
use crate::bits::overlay;
use crate::error::Error;
use crate::needs::{GROUPS, GUARDS, Needs, Set};

/// Whether nothing but a gate constrains the order of a plan's writes.
#[inline(always)]
const fn is_free(needs: u8) -> bool {
    needs & (GROUPS | GUARDS) == 0
}

impl Plan<'_> {
    /// The bits whose present codes decide how a request is met.
    fn consulted<const NEEDS: u8, const BYTES: usize, const VALUES: usize>(
        &self,
        request: &Request<BYTES, VALUES>,
    ) -> [u8; BYTES] {
        let mut bits = [0; BYTES];
        for group in self.groups::<NEEDS>().iter().filter(|group| group.touched(&request.mask, &request.values)) {
            group.selector.fill(&mut bits);
            group.members.iter().flat_map(|member| member.pieces).for_each(|piece| piece.fill(&mut bits));
        }
        for guard in self.guards::<NEEDS>() {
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
            $($async)? fn survey<const NEEDS: u8, const BYTES: usize, const VALUES: usize>(
                &mut self,
                plan: &Plan<'_>,
                request: &Request<BYTES, VALUES>,
                all: bool,
            ) -> Result<[u8; BYTES], Error<F::Error>> {
                let consulted = plan.consulted::<NEEDS, _, _>(request);
                let mut image = [0; BYTES];
                for slot in plan.slots {
                    let named = slot.marked(&request.mask) && (all || slot.place.needs_read(slot.of(&request.mask)));
                    if slot.readable && (named || !is_free(NEEDS) && slot.marked(&consulted)) {
                        when!([$($async)?] Set::<NEEDS>::PAGES, self.select(slot.place))?;
                        self.load::<Set<NEEDS>, true>(slot.place, slot.of_mut(&mut image))$($await)*?;
                    } else {
                        slot.place.fill_idle(slot.of_mut(&mut image));
                    }
                }
                Ok(image)
            }

            /// Writes one register of an image, and spoils its bytes there.
            $($async)? fn put<const NEEDS: u8>(&mut self, slot: &Slot<'_>, image: &mut [u8])
                -> Result<(), Error<F::Error>>
            {
                let bytes = slot.of_mut(image);
                slot.place.disarm(bytes);
                when!([$($async)?] Set::<NEEDS>::PAGES, self.select(slot.place))?;
                self.store::<Set<NEEDS>>(slot.place, bytes)$($await)*
            }

            /// Meets a request, and returns the steps chosen for its values.
            pub $($async)? fn apply<const NEEDS: u8, const BYTES: usize, const VALUES: usize>(
                mut self,
                plan: &Plan<'_>,
                request: &Request<BYTES, VALUES>,
            ) -> Result<[i64; VALUES], Error<F::Error>> {
                let mut image = self.survey::<NEEDS, _, _>(plan, request, false)$($await)*?;
                let mut values = request.values;
                if is_free(NEEDS) {
                    // The gate goes off first or on last.
                    overlay(&mut image, &request.mask, &request.bits);
                    let gate = plan.gate::<NEEDS>().filter(|gate| gate.bit.any(&request.mask));
                    let goes_on = gate.is_some_and(|gate| gate.bit.any(&image) == gate.on);
                    for is_second_turn in [false, true] {
                        for slot in plan.slots {
                            let is_gate = gate.is_some_and(|gate| slot.holds(gate.bit));
                            if slot.marked(&request.mask) && is_second_turn == (is_gate == goes_on) {
                                when!([$($async)?] is_free(NEEDS), self.put::<NEEDS>(slot, &mut image))?;
                            }
                        }
                    }
                } else {
                    let mut change = Change::start::<NEEDS, _>(plan, image, &request.mask, &request.bits, &mut values)?;
                    // A dry run first, so that a refusal comes before any write.
                    let mut rehearsal = change.clone();
                    while rehearsal.step::<NEEDS, _>()?.is_some() {}
                    while let Some(slot) = change.step::<NEEDS, _>()? {
                        image = *change.image();
                        when!([$($async)?] !is_free(NEEDS), self.put::<NEEDS>(slot, &mut image))?;
                    }
                }
                Ok(values.map(Option::unwrap_or_default))
            }

            /// Whether applying a request would change nothing.
            pub $($async)? fn verify<const NEEDS: u8, const BYTES: usize, const VALUES: usize>(
                mut self,
                plan: &Plan<'_>,
                request: &Request<BYTES, VALUES>,
            ) -> Result<bool, Error<F::Error>> {
                let old = self.survey::<NEEDS, _, _>(plan, request, true)$($await)*?;
                let mut values = request.values;
                let change = Change::start::<NEEDS, F::Error>(plan, old, &request.mask, &request.bits, &mut values);
                Ok(change.is_ok_and(|change| change.is_met()))
            }
        }
    };
}

twins!(apply);
