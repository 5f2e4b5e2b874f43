//! Prints what a link does. It has a thread of its own, so a slow reader never stalls the link.

use std::io::{self, Write};
use std::sync::Arc;

use secs_runtime::link::{Activity, Link, Monitor, State};
use secs_runtime::{Envelope, Role};
use secs_schema::Schema;
use secs_traffic::meaning::Follower;
use secs_traffic::read::{Recorded, Transactions};
use secs_traffic::report::{Checked, Printer};
use tokio::runtime::Handle;
use tokio::sync::{mpsc, oneshot};

use crate::terminal;

/// Which messages are printed.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    Nothing,
    Received,
    Everything,
}

pub struct Transcript {
    schema: Arc<Schema>,
    printer: Printer,
    view: View,
    transactions: Transactions,
    follower: Follower,
}

/// A handle for waiting until the transcript has been printed.
pub struct Progress(mpsc::Sender<oneshot::Sender<()>>);

/// The thread that prints.
pub(super) struct Printing {
    result: oneshot::Receiver<io::Result<()>>,
    running: mpsc::Sender<oneshot::Sender<()>>,
}

impl Transcript {
    pub fn new(schema: Arc<Schema>, printer: Printer, view: View) -> Self {
        let follower = Follower::new(Some(printer.encoding()));
        Self { schema, printer, view, transactions: Transactions::default(), follower }
    }

    pub(super) fn schema(&self) -> &Schema {
        &self.schema
    }

    pub(super) fn start(mut self, mut monitor: Monitor, link: &Link) -> (Progress, Printing) {
        let (waiters, mut waiting) = mpsc::channel::<oneshot::Sender<()>>(1);
        let (done, result) = oneshot::channel();
        let (runtime, role) = (Handle::current(), link.role());
        // For a link that does not listen, the first connection has already been announced.
        let mut announced = link.local_addr().is_none();
        let mut print = async move || loop {
            tokio::select! {
                biased;
                activity = monitor.next() => match activity {
                    Some(Activity::State(State::Up)) if announced => announced = false,
                    Some(activity) => self.activity(activity, role)?,
                    None => return Ok(()),
                },
                Some(waiter) = waiting.recv() => drop(waiter),
            }
        };
        std::thread::spawn(move || done.send(runtime.block_on(print())));
        (Progress(waiters.clone()), Printing { result, running: waiters })
    }

    fn activity(&mut self, activity: Activity, role: Role) -> io::Result<()> {
        match activity {
            Activity::Received(_) | Activity::Sent(_) if self.view == View::Nothing => {}
            Activity::Received(envelope) => self.message(envelope, role.peer(), true)?,
            Activity::Sent(envelope) => {
                self.message(envelope, role, self.view == View::Everything)?;
            }
            Activity::State(state @ (State::Up | State::Down(_))) => {
                terminal::note(format_args!("the link is {state}"));
            }
            Activity::Problem(error) => terminal::warning(error),
            Activity::Missed(count) => terminal::warning(format_args!(
                "the output is not being read fast enough; {count} messages or events are left out"
            )),
            _ => {}
        }
        Ok(())
    }

    fn message(&mut self, envelope: Envelope, sender: Role, shown: bool) -> io::Result<()> {
        let mut recorded = Recorded::from_envelope(envelope, Some(sender));
        self.transactions.follow(&mut recorded, None);
        if shown {
            let mut out = terminal::stdout();
            let checked = Checked::following(&self.schema, &recorded, &mut self.follower);
            self.printer.message(&mut out, &checked)?;
            return out.flush();
        }
        self.follower.pass(self.schema.model(), &recorded);
        if let Some(request) = recorded.reply_to {
            terminal::note(format_args!("answered {request} with {}", recorded.message.id()));
        }
        Ok(())
    }
}

impl Progress {
    /// Waits until all that has happened so far is printed.
    pub async fn catch_up(&self) {
        let (waiter, dropped) = oneshot::channel();
        if self.0.send(waiter).await.is_ok() {
            dropped.await.ok();
        }
    }
}

impl Printing {
    /// Waits until the output has failed, or the link has closed.
    pub async fn stopped(&self) {
        self.running.closed().await;
    }

    pub async fn finish(&mut self) -> io::Result<()> {
        (&mut self.result).await.map_err(io::Error::other)?
    }
}
