//! Ctrl-C, and on Unix the signal that service managers stop a program with.

use std::io;

#[cfg(unix)]
use tokio::signal::unix::{Signal, SignalKind, signal};
#[cfg(windows)]
use tokio::signal::windows::{CtrlBreak, CtrlC, ctrl_break, ctrl_c};

/// Catches the signals from the moment that it is created, unlike `tokio::signal::ctrl_c`.
#[cfg(unix)]
pub struct Interrupt(Signal, Signal);
#[cfg(windows)]
pub struct Interrupt(CtrlC, CtrlBreak);

impl Interrupt {
    pub fn catch() -> io::Result<Self> {
        #[cfg(unix)]
        return Ok(Self(signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?));
        #[cfg(windows)]
        return Ok(Self(ctrl_c()?, ctrl_break()?));
    }

    pub async fn wait(&mut self) {
        tokio::select! {
            _ = self.0.recv() => {}
            _ = self.1.recv() => {}
        }
    }
}
