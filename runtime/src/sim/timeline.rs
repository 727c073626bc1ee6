//! One clock for several chips, and for the async tasks that wait on it.
//!
//! A wait cannot just move the clock to its own end, since another task may be due before then. So
//! each wait is listed here and yields to the executor. Only when every task has had its turns does
//! the clock move, to the first moment that any wait needs.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
use core::future::poll_fn;
use core::task::Poll;
use core::time::Duration;

use super::device::Device;

/// How often a wait yields before it moves the clock. Meanwhile other tasks start their own waits.
const TURNS: u32 = 32;

pub type SharedDevice = Rc<RefCell<Device>>;

/// What a task waits for.
pub enum Goal {
    Moment(Duration),
    /// Any change of this chip, since that may move a pin.
    Change(SharedDevice),
}

#[derive(Default)]
pub struct Timeline {
    now: Cell<Duration>,
    devices: RefCell<Vec<SharedDevice>>,
    goals: RefCell<Vec<Rc<Goal>>>,
    /// How often a wait has moved the clock.
    steps: Cell<u64>,
}

impl Timeline {
    pub fn now(&self) -> Duration {
        self.now.get()
    }

    /// Whichever of the two clocks is behind catches up.
    pub fn join(&self, device: SharedDevice) {
        let moment = self.now().max(device.borrow().now);
        self.devices.borrow_mut().push(device);
        self.advance_to(moment);
    }

    /// No chip may be past that moment.
    pub fn advance_to(&self, moment: Duration) {
        self.now.set(moment);
        for device in self.devices.borrow().iter() {
            let mut device = device.borrow_mut();
            let time = moment.saturating_sub(device.now);
            device.advance(time);
        }
    }

    pub async fn sleep(&self, time: Duration) {
        let end = self.now().saturating_add(time);
        let wait = self.wait(Goal::Moment(end));
        while self.now() < end {
            wait.step(|| self.now() >= end).await;
        }
    }

    /// Lists a goal for as long as the result lives.
    pub fn wait(&self, goal: Goal) -> Wait<'_> {
        let goal = Rc::new(goal);
        self.goals.borrow_mut().push(Rc::clone(&goal));
        Wait { timeline: self, goal }
    }

    /// The first moment that a goal needs. `None` if nothing will ever happen.
    fn next_moment(&self) -> Option<Duration> {
        let goals = self.goals.borrow();
        let mut first = None;
        for goal in goals.iter() {
            if let Goal::Moment(moment) = **goal
                && moment > self.now()
                && first.is_none_or(|first| moment < first)
            {
                first = Some(moment);
            }
        }
        for goal in goals.iter() {
            if let Goal::Change(device) = &**goal
                && let Some(moment) =
                    device.borrow_mut().next_change(first.unwrap_or(Duration::MAX))
            {
                first = Some(moment);
            }
        }
        first
    }
}

/// A task's place among those that wait.
pub struct Wait<'a> {
    timeline: &'a Timeline,
    goal: Rc<Goal>,
}

impl Wait<'_> {
    /// Yields until the wait is over, or the clock has moved once. It is false if neither can be.
    pub async fn step(&self, is_over: impl Fn() -> bool) -> bool {
        let timeline = self.timeline;
        let steps = timeline.steps.get();
        for _ in 0..TURNS {
            yield_now().await;
            if is_over() || timeline.steps.get() != steps {
                return true;
            }
        }

        let Some(moment) = timeline.next_moment() else { return false };
        timeline.steps.set(steps + 1);
        timeline.advance_to(moment);
        true
    }
}

impl Drop for Wait<'_> {
    fn drop(&mut self) {
        self.timeline.goals.borrow_mut().retain(|goal| !Rc::ptr_eq(goal, &self.goal));
    }
}

/// Is pending once, and asks to be polled again.
pub async fn yield_now() {
    let mut has_yielded = false;
    poll_fn(|context| {
        if has_yielded {
            return Poll::Ready(());
        }
        has_yielded = true;
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}
