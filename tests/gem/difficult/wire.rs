//! A connection that is slow, can be cut, and over HSMS loses whole messages.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use fastrand::Rng;
use secs_runtime::Role;
use secs_runtime::link::Protocol;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, DuplexStream, duplex, split};
use tokio::sync::oneshot;
use tokio::task::AbortHandle;
use tokio::time::sleep;

use super::trace;

#[derive(Clone)]
pub struct Wire(Arc<Mutex<State>>);

struct State {
    protocol: Protocol,
    random: Rng,
    /// The share of messages that are lost, in percent.
    loss: u8,
    /// The host and the equipment, while they wait for a stream.
    waiting: [Option<oneshot::Sender<DuplexStream>>; 2],
    carrying: Option<AbortHandle>,
    is_cut: bool,
    /// Whether the tool's latest report, or its acknowledgement, was lost.
    is_tool_stuck: bool,
    was_defined_while_stuck: bool,
}

impl Wire {
    pub fn new(protocol: Protocol, seed: u64) -> Self {
        let (random, waiting) = (Rng::with_seed(seed), [None, None]);
        let state = State {
            protocol,
            random,
            loss: 0,
            waiting,
            carrying: None,
            is_cut: false,
            is_tool_stuck: false,
            was_defined_while_stuck: false,
        };
        Self(Arc::new(Mutex::new(state)))
    }

    pub fn set_loss(&self, percent: u8) {
        self.0.lock().unwrap().loss = percent;
    }

    /// Whether a report has been defined while the tool's queue was stuck, since this was last asked.
    pub fn take_was_defined_while_stuck(&self) -> bool {
        std::mem::take(&mut self.0.lock().unwrap().was_defined_while_stuck)
    }

    pub fn is_tool_stuck(&self) -> bool {
        self.0.lock().unwrap().is_tool_stuck
    }

    pub fn cut(&self) {
        let mut state = self.0.lock().unwrap();
        (state.is_cut, state.is_tool_stuck) = (true, false);
        state.carrying.take().inspect(AbortHandle::abort);
    }

    pub fn mend(&self) {
        self.0.lock().unwrap().is_cut = false;
        self.join();
    }

    /// Waits for a stream to the other end.
    pub async fn end(self, role: Role) -> DuplexStream {
        let (sender, stream) = oneshot::channel();
        self.0.lock().unwrap().waiting[role as usize] = Some(sender);
        self.join();
        stream.await.unwrap_or_else(|_| duplex(1).0)
    }

    fn join(&self) {
        let mut state = self.0.lock().unwrap();
        let are_waiting =
            state.waiting.iter().flatten().filter(|end| !end.is_closed()).count() == 2;
        if state.is_cut || !are_waiting {
            return;
        }
        let [(from_host, to_host), (from_tool, to_tool)] = state.waiting.each_mut().map(|end| {
            let (theirs, ours) = duplex(64 << 10);
            end.take().map(|end| end.send(theirs));
            split(ours)
        });
        let down = self.clone().carry("H:", from_host, to_tool);
        let up = self.clone().carry("E:", from_tool, to_host);
        let both = async move {
            tokio::select! { biased; _ = down => {}, _ = up => {} }
        };
        state.carrying = Some(tokio::spawn(both).abort_handle());
    }

    async fn carry(
        self,
        sender: &str,
        mut from: impl AsyncRead + Unpin,
        mut to: impl AsyncWrite + Unpin,
    ) -> std::io::Result<()> {
        let is_hsms = self.0.lock().unwrap().protocol == Protocol::Hsms;
        loop {
            let mut bytes = vec![0; 1024];
            if is_hsms {
                let length = from.read_u32().await?;
                bytes = [&length.to_be_bytes()[..], &vec![0; length as usize]].concat();
                from.read_exact(&mut bytes[4..]).await?;
            } else {
                let count = from.read(&mut bytes).await?;
                bytes.truncate(count);
            }
            if bytes.is_empty() {
                return Ok(());
            }
            let (delay, is_lost) = {
                let state = &mut *self.0.lock().unwrap();
                let is_lost = is_hsms && may_be_lost(&bytes) && state.random.u8(..100) < state.loss;
                if is_hsms && bytes[9] == 0 {
                    state.follow(bytes[6] & 0x7F, bytes[7], is_lost);
                }
                (Duration::from_millis(state.random.u64(..3)), is_lost)
            };
            sleep(delay).await;
            if is_hsms && bytes[9] == 0 {
                let lost = if is_lost { "LOST " } else { "" };
                trace!("{lost}{sender} S{}F{} {}", bytes[6] & 0x7F, bytes[7], body(&bytes));
            }
            if !is_lost {
                to.write_all(&bytes).await?;
            }
        }
    }
}

impl State {
    fn follow(&mut self, stream: u8, function: u8, is_lost: bool) {
        match (stream, function) {
            (5, 1 | 2) | (6, 1..=4 | 9..=14) => self.is_tool_stuck = is_lost,
            (2, 33) => self.was_defined_while_stuck |= self.is_tool_stuck,
            _ => {}
        }
    }
}

/// Any data message but S9F9. That is a host's only way to learn of a report that never came.
fn may_be_lost(frame: &[u8]) -> bool {
    frame[9] == 0 && (frame[6], frame[7]) != (9, 9)
}

fn body(frame: &[u8]) -> String {
    secs_runtime::Item::decode(&frame[14..]).map(|item| item.to_string()).unwrap_or_default()
}
