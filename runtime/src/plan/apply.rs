//! Carries a request out on the bus, or checks that the chip still meets it.

use super::{Change, Plan, Request, Slot};
use crate::error::Error;
use crate::needs::{Needs, ORDERED, Set};

/// What reading a chip tells about a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Applying it would change something.
    Differs,
    /// Nothing differs, but some of it is in a register that cannot be read.
    Unreadable,
    /// Nothing differs.
    Holds,
}

impl Plan<'_> {
    /// The bits whose present codes decide how a request is met.
    fn consulted<const NEEDS: u8, const BYTES: usize, const VALUES: usize>(
        &self,
        request: &Request<BYTES, VALUES>,
    ) -> [u8; BYTES] {
        let mut bits = [0; BYTES];
        for group in self.groups::<NEEDS>().iter().filter(|group| group.touched(&request.mask, &request.values)) {
            group.members.iter().flat_map(|member| member.scale.fields()).for_each(|field| field.fill(&mut bits));
        }
        for guard in self.guards::<NEEDS>() {
            if guard.field.any(&request.mask) || guard.field.any(&bits) {
                guard.field.fill(&mut bits);
                guard.tests.iter().for_each(|test| test.field.fill(&mut bits));
            }
        }
        // Among several writes, the order depends on what changes which way.
        if NEEDS & ORDERED != 0
            && self.slots.iter().filter(|slot| slot.marked(&request.mask) || slot.marked(&bits)).count() > 1
        {
            let limits = self.limits.iter().flat_map(|limit| limit.pieces);
            for field in limits.chain(self.last).chain(self.gate.as_ref().map(|gate| &gate.bit)) {
                if field.any(&request.mask) {
                    field.fill(&mut bits);
                }
            }
        }
        bits
    }
}

impl<I: Clone + AsRef<[u8]> + AsMut<[u8]>> Change<'_, I> {
    /// For a change that has not begun.
    fn verdict(&self) -> Verdict {
        if self.waiting().any(|slot| slot.readable && self.alters(slot)) {
            Verdict::Differs
        } else if self.waiting().any(|slot| !slot.readable) {
            Verdict::Unreadable
        } else {
            Verdict::Holds
        }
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
                    if slot.readable && (named || slot.marked(&consulted)) {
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
                let mut change = Change::start::<NEEDS, _>(plan, image, &request.mask, &request.bits, &mut values)?;
                // A dry run first, so that a refusal comes before any write.
                let mut rehearsal = change.clone();
                while rehearsal.step::<NEEDS, _>()?.is_some() {}
                while let Some(slot) = change.step::<NEEDS, _>()? {
                    image = *change.image();
                    self.put::<NEEDS>(slot, &mut image)$($await)*?;
                }
                Ok(values.map(Option::unwrap_or_default))
            }

            /// Reads what a request names.
            pub $($async)? fn verify<const NEEDS: u8, const BYTES: usize, const VALUES: usize>(
                mut self,
                plan: &Plan<'_>,
                request: &Request<BYTES, VALUES>,
            ) -> Result<Verdict, Error<F::Error>> {
                let old = self.survey::<NEEDS, _, _>(plan, request, true)$($await)*?;
                let mut values = request.values;
                Ok(match Change::start::<NEEDS, F::Error>(plan, old, &request.mask, &request.bits, &mut values) {
                    Ok(change) => change.verdict(),
                    Err(_) => Verdict::Differs,
                })
            }
        }
    };
}

twins!(apply);
