//! HSMS-SS on one connection: select, linktest, reject, separate, and T6 to T8.

use alloc::vec::Vec;
use core::time::Duration;

use super::{Control, Deframer, Frame, FrameError, RejectReason, frame};
use crate::Header;
use crate::secs1::{ENQ, NAK};
use crate::transport::{Port, Reason, Settings, Signal, Ticket, Transport, earliest};

/// The session ID of an HSMS-SS control request.
const CONTROL_SESSION: u16 = 0xFFFF;

pub(crate) struct Session {
    settings: Settings,
    state: State,
    deframer: Deframer,
    /// The system bytes of our Select.req, while it is unanswered.
    selecting: Option<u32>,
    /// The system bytes of a Select.rsp that did not match our Select.req.
    misselected: Option<u32>,
    /// The system bytes of the latest round of Linktest.reqs.
    linktests: Vec<u32>,
    /// When the Select or Linktest exchange times out: T6, or T7 at a passive end.
    timeout: Option<Duration>,
    /// Whether the current linktest round has been extended for a peer that is busy with our
    /// messages. A round is extended at most once.
    extended: bool,
    /// When bytes were last received.
    heard: Duration,
    first_byte: Option<u8>,
    paused: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    NotSelected,
    Selected,
    /// Separate.req has been queued. Data messages that still arrive are delivered.
    Separating,
    Ended,
}

impl Session {
    pub(crate) fn new(settings: Settings, port: &mut Port) -> Self {
        let active = settings.active;
        Self {
            settings,
            state: State::NotSelected,
            deframer: Deframer::new(settings.max_body),
            selecting: active.then(|| request(port, Control::SelectReq)),
            misselected: None,
            linktests: Vec::new(),
            timeout: Some(port.after(if active { settings.t6 } else { settings.t7 })),
            extended: false,
            heard: port.now,
            first_byte: None,
            paused: false,
        }
    }

    fn on_frame(&mut self, port: &mut Port, frame: Frame) {
        match (frame.control(), self.state) {
            (None, State::NotSelected) => reject(port, &frame, RejectReason::NOT_SELECTED),
            (None, _) => port.signal(Signal::Message(frame.into_envelope())),
            (Some(_), State::Separating) => {}
            (Some(control), _) => self.on_control(port, &frame, control),
        }
    }

    fn on_control(&mut self, port: &mut Port, frame: &Frame, control: Control) {
        let selected = self.state == State::Selected;
        let system = frame.header().system();
        let answers_select = self.selecting == Some(system);
        match control {
            Control::SelectReq => {
                respond(port, frame, Control::SelectRsp(selected.into()));
                self.select(port);
            }
            Control::SelectRsp(status) if answers_select => {
                self.selecting = None;
                // If both ends sent Select.req at once, the peer's request has already selected us.
                if status == 0 || selected {
                    self.select(port);
                } else {
                    self.stop(port, Reason::SelectRefused(status));
                }
            }
            Control::SelectRsp(_) => {
                self.misselected = Some(system);
                reject(port, frame, RejectReason::NOT_OPEN);
            }
            Control::DeselectReq if !selected => respond(port, frame, Control::DeselectRsp(1)),
            Control::DeselectReq => {
                respond(port, frame, Control::DeselectRsp(0));
                self.stop(port, Reason::Separated);
            }
            Control::LinktestReq => respond(port, frame, Control::LinktestRsp),
            Control::LinktestRsp | Control::Reject { .. } if self.linktests.contains(&system) => {}
            Control::Reject { reason, .. } if answers_select && !selected => {
                self.stop(port, Reason::SelectRejected(reason));
            }
            Control::Reject { rejected, reason } => {
                let primary = may_name_a_primary(rejected, reason).then_some(system);
                port.signal(Signal::Rejected(primary, reason));
            }
            Control::Separate => self.stop(port, Reason::Separated),
            Control::DeselectRsp(_) | Control::LinktestRsp => {
                reject(port, frame, RejectReason::NOT_OPEN);
            }
            Control::UnknownSType(_) => reject(port, frame, RejectReason::STYPE),
            Control::UnknownPType(_) => reject(port, frame, RejectReason::PTYPE),
        }
    }

    fn on_bad_frame(&mut self, port: &mut Port, error: FrameError) {
        if let FrameError::TooLong { header, limit, .. } = error
            && self.state == State::Selected
            && Control::of(header).is_none()
        {
            port.signal(Signal::TooLong { header, limit });
        }
        self.stop(port, Reason::BadFrame(error));
    }

    fn select(&mut self, port: &mut Port) {
        if self.state == State::NotSelected {
            self.state = State::Selected;
            self.misselected = None;
            self.timeout = None;
            port.signal(Signal::Up);
        }
    }

    fn stop(&mut self, port: &mut Port, reason: Reason) {
        self.state = State::Ended;
        port.signal(Signal::Down(reason));
    }

    fn on_timeout(&mut self, port: &mut Port, excused: Option<Duration>) {
        let t6 = self.settings.t6;
        let excused = excused.filter(|&until| until >= port.now && !self.extended);
        match self.state {
            State::NotSelected if !self.settings.active => self.stop(port, Reason::T7),
            State::Selected if self.linktests.len() < self.settings.linktest_tries.into() => {
                self.linktest(port);
            }
            // A message is still being written. The endpoint's T3 check detects a stalled peer.
            State::Selected if port.has_unwritten_message() => self.timeout = Some(port.after(t6)),
            // Extend only once. Otherwise a program that keeps sending requests would never detect
            // a dead peer.
            State::Selected if excused.is_some() => {
                self.extended = true;
                self.timeout = excused.map(|until| until.saturating_add(t6));
            }
            _ => self.stop(port, Reason::T6),
        }
    }

    fn on_silence(&mut self, port: &mut Port) {
        if port.output().is_empty() {
            self.linktests.clear();
            self.extended = false;
            self.linktest(port);
        } else {
            // Linktest.req would wait behind our own output, so T6 could expire with a healthy
            // peer.
            self.heard = port.now;
        }
    }

    fn linktest(&mut self, port: &mut Port) {
        self.linktests.push(request(port, Control::LinktestReq));
        self.timeout = Some(port.after(self.settings.t6));
    }

    /// The timers of a selected session stop while it is paused, because no input is being read.
    fn timers_run(&self) -> bool {
        self.state == State::NotSelected || self.state == State::Selected && !self.paused
    }

    fn t8_deadline(&self) -> Option<Duration> {
        (self.deframer.buffered() > 0).then(|| self.heard.saturating_add(self.settings.t8))
    }

    fn linktest_due(&self) -> Option<Duration> {
        let idle = self.timeout.is_none() && self.deframer.buffered() == 0;
        Some(self.heard.saturating_add(self.settings.linktest.filter(|_| idle)?))
    }
}

fn write(port: &mut Port, control: Control, session: u16, system: u32) {
    port.write(None, |out| Frame::from_control(control, session, system).encode_into(out));
}

fn request(port: &mut Port, control: Control) -> u32 {
    let system = port.fresh_system();
    write(port, control, CONTROL_SESSION, system);
    system
}

fn respond(port: &mut Port, to: &Frame, control: Control) {
    write(port, control, to.session(), to.header().system());
}

fn reject(port: &mut Port, frame: &Frame, reason: RejectReason) {
    let [_, _, _, _, ptype, stype, ..] = frame.header().to_bytes();
    let rejected = if reason == RejectReason::PTYPE { ptype } else { stype };
    respond(port, frame, Control::Reject { rejected, reason });
}

/// Whether a Reject.req can be about a primary. Our responses and replies carry the peer's system
/// bytes, which a request of ours may have too.
fn may_name_a_primary(rejected: u8, reason: RejectReason) -> bool {
    // Some peers put the reason in place of the rejected type, and leave its own byte zero.
    reason != RejectReason::NOT_OPEN && (rejected == 0 || reason.code() == 0)
}

impl Transport for Session {
    fn receive(&mut self, port: &mut Port, mut bytes: &[u8]) {
        self.first_byte = self.first_byte.or(bytes.first().copied());
        while !bytes.is_empty() && self.state != State::Ended {
            self.heard = port.now;
            if self.state == State::Selected {
                // Any byte shows that the peer is alive. Its Linktest.rsp may follow much other
                // data.
                self.timeout = None;
            }
            match self.deframer.next_frame(&mut bytes) {
                Ok(Some(frame)) => self.on_frame(port, frame),
                Ok(None) => {}
                Err(error) => self.on_bad_frame(port, error),
            }
        }
    }

    fn send(&mut self, port: &mut Port, ticket: Ticket, header: Header, body: Vec<u8>) -> Header {
        port.write(Some(ticket), |out| frame::encode(header, &body, out));
        header
    }

    fn tick(&mut self, port: &mut Port, excused: Option<Duration>) {
        let now = port.now;
        let passed = |deadline: Option<Duration>| deadline.is_some_and(|deadline| deadline <= now);
        if !self.timers_run() {
            return;
        }
        if passed(self.t8_deadline()) {
            self.stop(port, Reason::T8);
        } else if passed(self.timeout) {
            self.on_timeout(port, excused);
        } else if passed(self.linktest_due()) {
            self.on_silence(port);
        }
    }

    fn deadline(&self) -> Option<Duration> {
        let deadline = earliest(self.t8_deadline(), self.timeout.or(self.linktest_due()));
        deadline.filter(|_| self.timers_run())
    }

    fn pause(&mut self, port: &mut Port, paused: bool) {
        if !paused && !self.timers_run() {
            self.heard = port.now;
            self.timeout = self.timeout.map(|timeout| timeout.max(port.after(self.settings.t6)));
        }
        self.paused = paused;
    }

    fn close(&mut self, port: &mut Port) {
        if self.state == State::Selected {
            request(port, Control::Separate);
            self.state = State::Separating;
        } else {
            self.state = State::Ended;
        }
    }

    fn end(&mut self, _: &mut Port, reason: Reason) -> Reason {
        // A first frame is never long enough for its length field to start with ENQ or NAK.
        let handshake = matches!(self.first_byte, Some(ENQ | NAK));
        match (reason, self.selecting.zip(self.misselected)) {
            (Reason::Shutdown, _) => Reason::Shutdown,
            _ if handshake => Reason::LooksLikeSecs1,
            (Reason::T6 | Reason::PeerClosed, Some((expected, found))) => {
                Reason::SelectMismatch { expected, found }
            }
            (reason, _) => reason,
        }
    }

    fn is_busy(&self) -> bool {
        self.state == State::NotSelected
    }

    fn queued_bytes(&self) -> usize {
        0
    }
}
