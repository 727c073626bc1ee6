//! What a transcript holds.

use std::collections::BTreeMap;

const FIRST_FAULTS: usize = 200;
const LAST_FAULTS: usize = 2;

/// A transfer, a wait, or a use of a pin.
#[derive(Clone, PartialEq)]
pub struct Step {
    /// The driver's side, as it is written.
    pub request: String,
    /// The chip's side. It is zeros if the step fails.
    pub reply: Vec<u8>,
    pub fails: bool,
}

impl Step {
    pub fn can_fail(&self) -> bool {
        !self.request.starts_with("wait:")
    }
}

/// What a call does, and what it gives.
#[derive(Clone, PartialEq)]
pub struct Run {
    pub steps: Vec<Step>,
    pub result: String,
}

impl Run {
    pub fn is_error(&self) -> bool {
        self.result.starts_with("error")
    }

    /// Each fault to try, with its number among the steps that can fail and the steps up to it.
    /// The middle of a very long poll is left out.
    pub fn faults(&self) -> Vec<(usize, Vec<Step>)> {
        let positions =
            Vec::from_iter((0..self.steps.len()).filter(|at| self.steps[*at].can_fail()));

        let mut faults = Vec::new();
        for (number, &at) in positions.iter().enumerate() {
            if number < FIRST_FAULTS || number + LAST_FAULTS >= positions.len() {
                let mut steps = self.steps[..=at].to_vec();
                steps[at].reply.fill(0);
                steps[at].fails = true;
                faults.push((number, steps));
            }
        }
        faults
    }

    /// What follows the last of `steps`, which has failed, unless a scene says otherwise.
    pub fn after_plain_fault(steps: &[Step]) -> Self {
        let is_pin = steps.last().is_some_and(|step| step.request.starts_with("pin:"));
        let result = if is_pin { "error Pin" } else { "error Bus" };
        Self { steps: Vec::new(), result: result.to_owned() }
    }
}

#[derive(Clone)]
pub struct Call {
    /// The method and its arguments.
    pub words: String,
    pub run: Run,
}

impl Call {
    pub fn method(&self) -> &str {
        self.words.split(' ').next().unwrap()
    }
}

/// One call or more on a new driver.
#[derive(Clone)]
pub struct Scene {
    /// The bus, any address, and the board.
    pub driver: String,
    pub calls: Vec<Call>,
    /// What follows a fault in the last call, where it is not a plain error. The key counts the
    /// steps that can fail, from 0.
    pub faults: BTreeMap<usize, Run>,
}

impl Scene {
    pub fn last(&self) -> &Call {
        self.calls.last().unwrap()
    }
}
