//! Scripts, which simulate a tool's machine and its operator. `step` parses a line, `value` parses
//! a value in a line, and this module plays the steps.

mod step;
mod value;

use std::time::Duration;

use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::dictionary::Dictionary;
use tokio::time::{Instant, sleep_until};

use self::step::{Action, Step};
use super::Equipment;
use super::engine::{Context, Services};
use crate::Error;

/// If the script is further behind its schedule than this, the next pause starts from the current
/// time.
const MAX_LATE: Duration = Duration::from_secs(1);

/// A script that is read a line at a time.
#[doc(hidden)]
pub struct Script {
    encoder: GemEncoder,
    lines: usize,
    /// The `repeat`s that have not ended: each one's line, count and steps so far.
    open: Vec<(usize, Option<u64>, Vec<Step>)>,
    ready: Vec<Step>,
    /// When the latest pause was due to end, so that the time that steps take does not add up.
    due: Option<Instant>,
    /// How many of each command have been waited for.
    awaited: Vec<u64>,
}

impl Script {
    pub fn new(dictionary: &impl Dictionary) -> Self {
        Self::of(GemEncoder(dictionary.tables()))
    }

    fn of(encoder: GemEncoder) -> Self {
        let awaited = vec![0; encoder.commands.len()];
        Self { encoder, lines: 0, open: Vec::new(), ready: Vec::new(), due: None, awaited }
    }

    /// Checks the next line, and keeps it to be played.
    pub fn push(&mut self, line: &str) -> Result<(), Error> {
        const DEEPEST: usize = 16;
        self.lines += 1;
        let fail = |line, why: &dyn std::fmt::Display| at_line(line, Error::invalid(why));
        let step = match step::parse(&self.encoder, line).map_err(|why| fail(self.lines, &why))? {
            None => return Ok(()),
            Some(Action::Repeat(..)) if self.open.len() == DEEPEST => {
                return Err(fail(
                    self.lines,
                    &format_args!("`repeat` nests more than {DEEPEST} deep"),
                ));
            }
            Some(Action::Repeat(count, _)) => {
                self.open.push((self.lines, count, Vec::new()));
                return Ok(());
            }
            Some(Action::End) => {
                let (line, count, steps) =
                    self.open.pop().ok_or_else(|| fail(self.lines, &"`end` has no `repeat`"))?;
                Step { line, action: Action::Repeat(count, steps) }
            }
            Some(action) => Step { line: self.lines, action },
        };
        self.open.last_mut().map_or(&mut self.ready, |(.., steps)| steps).push(step);
        Ok(())
    }

    /// Checks that the script may end here.
    pub fn finish(&self) -> Result<(), Error> {
        let unended = self.open.last();
        unended.map_or(Ok(()), |(line, ..)| {
            Err(at_line(*line, Error::invalid("`repeat` has no `end`")))
        })
    }

    /// Plays the lines that are ready. After a line fails, the script continues if `failed` returns
    /// `Ok`.
    ///
    /// # Errors
    ///
    /// Returns the first error that `failed` returns.
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe. If the future is dropped after its first poll, the steps
    /// that were played keep their effects, and the other steps that were ready are discarded.
    pub async fn play<D: Dictionary>(
        &mut self,
        tool: &Equipment<D>,
        failed: &mut (impl FnMut(Error) -> Result<(), Error> + Send),
    ) -> Result<(), Error> {
        let steps = std::mem::take(&mut self.ready);
        self.due = None;
        // Each `repeat` that is being played: its steps, the next of them, its round and its count.
        let mut path = vec![(&steps[..], 0, 1, Some(1))];
        while let Some((steps, next, round, count)) = path.last_mut() {
            let Some(step) = steps.get(*next) else {
                (*next, *round) = (0, *round + 1);
                if steps.is_empty() || count.is_some_and(|count| *round > count) {
                    path.pop();
                }
                continue;
            };
            *next += 1;
            let round = *round;
            match &step.action {
                Action::Repeat(Some(0), _) => {}
                Action::Repeat(count, steps) => path.push((steps, 0, 1, *count)),
                action => {
                    if let Err(error) = self.perform(tool, action, round).await {
                        failed(at_line(step.line, error))?;
                    }
                }
            }
            if tool.act(|_, cx| cx.tool.is_closed()) {
                break;
            }
            tokio::task::coop::consume_budget().await;
        }
        Ok(())
    }

    async fn perform<D: Dictionary>(
        &mut self,
        tool: &Equipment<D>,
        action: &Action,
        round: u64,
    ) -> Result<(), Error> {
        let encoder = &self.encoder;
        match *action {
            Action::Set(ref value) => {
                let (variable, value) = value.in_round(encoder, round)?;
                tool.act(|services, cx| services.variables.set(cx, variable, value))?;
            }
            Action::Event(event, ref data) => {
                let data: Vec<_> = data
                    .iter()
                    .map(|value| value.in_round(encoder, round))
                    .collect::<Result<_, _>>()?;
                // A script can raise events faster than any host takes them.
                tool.wait_until(|_, cx| cx.is_keeping_up()).await;
                tool.act(|_, cx| cx.raise(event, &data))?;
            }
            Action::Alarm(alarm, is_set) => {
                tool.act(|services, cx| services.alarms.set(cx, alarm, is_set))?;
            }
            Action::Operator(switch) => tool.switch(switch)?,
            Action::Communication(enable) => tool.enable_communication(enable),
            Action::Text(ref text) => tool.send_text(text.as_str()).map(|_| ())?,
            Action::Recognise => tool.recognise_text(),
            Action::Pause(time) => {
                let start =
                    self.due.filter(|due| due.elapsed() < MAX_LATE).unwrap_or_else(Instant::now);
                sleep_until(*self.due.insert(start + time)).await;
            }
            Action::AwaitHost => self.wait(tool, |_, cx| cx.status().is_communicating).await,
            Action::AwaitEnabled(event) => {
                self.wait(tool, |_, cx| cx.is_event_enabled(event)).await
            }
            Action::AwaitAlarmEnabled(alarm) => {
                self.wait(tool, |services, cx| services.alarms.is_enabled(cx, alarm)).await
            }
            Action::AwaitSent => self.wait(tool, |_, cx| cx.is_idle()).await,
            Action::AwaitCommand(command) => {
                self.awaited[command] += 1;
                let times = self.awaited[command];
                self.wait(tool, |services, _| services.commands.times_accepted(command) >= times)
                    .await;
            }
            Action::Repeat(..) | Action::End => {}
        }
        Ok(())
    }

    async fn wait<D: Dictionary>(
        &mut self,
        tool: &Equipment<D>,
        condition: impl Fn(&Services, &Context) -> bool,
    ) {
        tool.wait_until(condition).await;
        self.due = None;
    }
}

fn at_line(line: usize, error: Error) -> Error {
    Error::Script { line, error: error.into() }
}

impl<D: Dictionary> Equipment<D> {
    /// Plays a script, as `secs simulate --script` does. The whole script is checked before its
    /// first line is played.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Script`] for the first line that is invalid or fails. The script stops
    /// there.
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe. If the future is dropped, the script stops, and the steps
    /// that were played keep their effects. Another call starts from the first line.
    pub async fn play(&self, script: &str) -> Result<(), Error> {
        let mut checked = Script::of(self.encoder.clone());
        script.lines().try_for_each(|line| checked.push(line))?;
        checked.finish()?;
        checked.play(self, &mut Err).await
    }
}
