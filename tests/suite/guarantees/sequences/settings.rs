//! Judges what one call did to the settings, write by write.

use regsmith::Error;
use regsmith::sim::{BusError, Transfer};

use super::calls::{Answer, Call, Outcome, Request};
use super::sheets::{Bits, Image, Sheet};

/// A call and all that came of it.
#[derive(Debug)]
pub struct Record {
    pub call: Call,
    /// `None` if its future was dropped.
    pub outcome: Option<Outcome>,
    pub log: Vec<Transfer>,
}

fn mask_at(bits: &[Bits], address: u8) -> u8 {
    bits.iter().filter(|(own, _)| *own == address).fold(0, |all, (_, mask)| all | mask)
}

impl Sheet {
    fn values(&self, image: &Image) -> [Option<i32>; 4] {
        self.limits.each_ref().map(|limit| (limit.value)(image))
    }

    /// What a call asks for, and the bits that it may change.
    fn asked(&self, call: Call) -> (Request, Vec<Bits>) {
        let mut request = Request::default();
        let mut bits = vec![];
        match call {
            Call::Set(at, micro) => request.limits[at] = Some(micro),
            Call::Enable(on) => request.charging = Some(on),
            Call::Apply(all) => request = all,
            Call::Modify(_) => bits.push(self.modified),
            Call::Action => bits.push(self.acted_on),
            Call::Reset => bits.push(self.triggers[0]),
            Call::Get | Call::Status | Call::Verify(_) | Call::Raise(_) | Call::Collect(_) => {}
        }
        bits.extend(
            self.limits
                .iter()
                .zip(request.limits)
                .filter(|(_, asked)| asked.is_some())
                .flat_map(|(it, _)| it.bits),
        );
        bits.extend(request.charging.map(|_| self.gate.0));
        (request, bits)
    }

    /// Plays a call's writes on `image`, and checks every state on the way and the last one.
    pub fn judge(&self, record: &Record, image: &mut Image) {
        let (request, allowed) = self.asked(record.call);
        let before = self.values(image);
        let was_charging = self.is_charging(image);
        let mut written = vec![];
        for transfer in &record.log {
            let Transfer::Write { address, data } = transfer else { continue };
            let start = *address as u8;
            let most = if matches!(record.call, Call::Apply(_)) { 2 } else { 1 };
            let earlier = written.iter().filter(|earlier| **earlier == start).count();
            assert!(mask_at(&allowed, start) != 0 && earlier < most, "a needless write");
            assert!(was_charging || !self.is_charging(image), "a write after charging went on");
            for (address, byte) in (start..).zip(data) {
                let [triggers, volatile, allowed] =
                    [self.triggers, self.volatile, &allowed].map(|it| mask_at(it, address));
                assert_eq!(byte & triggers & !allowed, 0, "a trigger was written");
                assert_eq!(
                    (byte ^ image[usize::from(address)]) & !(allowed | volatile | triggers),
                    0,
                    "other bits moved"
                );
                image[usize::from(address)] = *byte;
            }
            written.push(start);
            assert!(
                request.charging != Some(false) || !self.is_charging(image),
                "charging did not go off first"
            );
            for (now, (before, asked)) in
                self.values(image).into_iter().zip(before.into_iter().zip(request.limits))
            {
                assert!(
                    now == before || now.is_some() && now <= before.max(asked),
                    "an overshoot, to {now:?}"
                );
            }
        }

        let failed = record.log.iter().position(|transfer| *transfer == Transfer::Failed);
        assert!(
            failed.is_none_or(|at| at + 1 == record.log.len()),
            "a transfer after a failed one"
        );
        assert_eq!(failed.is_some(), record.outcome == Some(Err(Error::Bus(BusError::Injected))));
        match (&record.outcome, record.call) {
            (None | Some(Err(Error::Bus(_))), _) => {}
            (Some(Err(Error::UnknownCode(_))), Call::Get) => {
                assert!(before[1].is_none() || before[3].is_none());
            }
            (Some(Err(error)), _) => {
                assert_eq!((error, written), (&Error::OutOfRange, vec![]));
                assert!(self.may_refuse(record.call), "a request in range was refused");
            }
            (Some(Ok(Answer::Verified(true))), Call::Verify(request)) => {
                self.check_met(request, image, before)
            }
            (Some(Ok(answer)), call) => {
                self.check_met(request, image, before);
                if let (Answer::Applied(step), Call::Set(at, _)) = (answer, call) {
                    assert_eq!(self.values(image)[at], Some(*step));
                }
            }
        }
    }

    /// Whether a call asks for a limit that is out of range, or that shares its bits with another.
    fn may_refuse(&self, call: Call) -> bool {
        let request = if let Call::Verify(request) = call { request } else { self.asked(call).0 };
        self.limits.iter().zip(request.limits).any(|(limit, asked)| {
            let is_shared = self.limits.iter().filter(|other| other.bits == limit.bits).count() > 1;
            asked.is_some_and(|asked| is_shared || !limit.range.contains(&asked))
        })
    }

    fn check_met(&self, request: Request, image: &Image, before: [Option<i32>; 4]) {
        assert!(request.charging.is_none_or(|on| on == self.is_charging(image)));
        for (at, now) in self.values(image).into_iter().enumerate() {
            match request.limits[at] {
                Some(asked) => assert!(
                    self.limits[at].range.contains(&asked) && now.is_some_and(|now| now <= asked)
                ),
                None => assert_eq!(now, before[at], "another setting moved"),
            }
        }
    }
}
