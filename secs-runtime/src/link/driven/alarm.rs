//! The one tokio timer that serves all of an endpoint's deadlines.

use alloc::boxed::Box;
use core::mem;
use core::pin::Pin;
use core::task::Context;
use core::time::Duration;

use tokio::time::{Sleep, sleep};

use super::shared::Core;

/// A longer sleep could overflow an `Instant`.
const LONGEST_SLEEP: Duration = Duration::from_secs(24 * 60 * 60);

/// If the timer fires later than this, the process was probably suspended.
const OVERSLEPT: Duration = Duration::from_millis(10);

/// How long timeouts are postponed after a suspension. The peer's answer may already have arrived,
/// but tokio fires its timers before it learns which streams are readable.
const CATCH_UP: Duration = Duration::from_millis(100);

pub(super) struct Alarm {
    timer: Pin<Box<Sleep>>,
    catching_up: bool,
}

impl Alarm {
    pub(super) fn new() -> Self {
        Self { timer: Box::pin(sleep(LONGEST_SLEEP)), catching_up: false }
    }

    /// Acts on the deadlines that have passed, and arranges to be woken for the next.
    pub(super) fn keep_time(&mut self, core: &mut Core, cx: &mut Context<'_>, now: Duration) {
        // The timer already has this task's waker.
        if core.task.alarm.is_some_and(|alarm| now < alarm) && !core.alarm_is_late() {
            return;
        }
        loop {
            if !self.catching_up && core.alarm_is_late() {
                let limit = core.now() + LONGEST_SLEEP;
                let alarm = core.deadline().map_or(limit, |deadline| deadline.min(limit));
                self.timer.as_mut().reset(core.epoch + alarm);
                core.task.alarm = Some(alarm);
            }
            let Some(alarm) = core.task.alarm else { return };
            if self.timer.as_mut().poll(cx).is_pending() {
                return;
            }
            let now = core.now();
            if !mem::take(&mut self.catching_up) && now > alarm + OVERSLEPT {
                self.catching_up = true;
                self.timer.as_mut().reset(core.epoch + now + CATCH_UP);
            } else {
                core.task.alarm = None;
                core.tick(now);
            }
        }
    }
}
