use core::fmt;
use core::marker::PhantomData;
use core::time::Duration;

use super::{Endpoint, LinkError};
use crate::transport::{Parity, Protocol, Settings, StopBits};
use crate::{Dialect, Header, RawMessage, Role};

impl Settings {
    fn check(&self) -> Result<(), LinkError> {
        let Self { t1, t2, t3, t4, t5, t6, t7, t8, device, .. } = *self;
        let zero = [t1, t2, t3, t4, t5, t6, t7, t8].iter().position(Duration::is_zero);
        let error = if let Some(index) = zero {
            LinkError::usage(format_args!("T{} must be more than zero", index + 1))
        } else if device > Header::MAX_DEVICE {
            LinkError::usage(format_args!("a device ID is at most 32767, not {device}"))
        } else if self.baud == 0 {
            LinkError::usage("the baud rate must be more than zero")
        } else if self.linktest == Some(Duration::ZERO) {
            LinkError::usage("the linktest interval must be more than zero, or `None`")
        } else {
            return Ok(());
        };
        Err(error)
    }
}

/// The settings of a link whose inbox holds messages of type `D`. The method that starts the link
/// validates them.
#[must_use]
pub struct Builder<D = RawMessage> {
    pub(super) settings: Settings,
    #[cfg(feature = "tokio")]
    pub(super) options: super::driven::Options,
    dialect: PhantomData<fn() -> D>,
}

impl Builder {
    /// Creates the default settings for `role`: HSMS, device ID 0, and the standards' typical
    /// timeouts.
    pub fn new(role: Role) -> Self {
        let settings = Settings {
            role,
            protocol: Protocol::Hsms,
            active: role == Role::Host,
            device: 0,
            check_device: true,
            always_reply: false,
            first_system: None,
            t1: Duration::from_millis(500),
            t2: Duration::from_secs(10),
            t3: Duration::from_secs(45),
            t4: Duration::from_secs(45),
            t5: Duration::from_secs(10),
            t6: Duration::from_secs(5),
            t7: Duration::from_secs(10),
            t8: Duration::from_secs(5),
            baud: 9600,
            parity: Parity::None,
            stop_bits: StopBits::One,
            retries: 3,
            detect_duplicates: true,
            linktest: Some(Duration::from_secs(30)),
            linktest_tries: 1,
            max_body: 32 << 20,
        };
        Self {
            settings,
            #[cfg(feature = "tokio")]
            options: super::driven::Options::new(role),
            dialect: PhantomData,
        }
    }
}

macro_rules! setters {
    ($($(#[$doc:meta])+ $name:ident: $type:ty,)+) => {$(
        $(#[$doc])+
        pub fn $name(mut self, $name: $type) -> Self {
            self.settings.$name = $name.into();
            self
        }
    )+};
}

impl<D> Builder<D> {
    setters! {
        /// The protocol. HSMS by default; a serial port is always SECS-I.
        protocol: Protocol,
        /// The equipment's device ID, which HSMS calls the session ID. 0 by default.
        device: u16,
        /// Whether a message with another device ID is an error. It is by default.
        check_device: bool,
        /// Whether a reply is sent even if its primary had no W-bit. Some peers wait for a reply
        /// although they did not ask for one. Off by default.
        always_reply: bool,
        /// The system bytes of the first message, to reproduce a recording. Later ones count up.
        ///
        /// By default a `Link` starts at a random high number, far from the peer's own. An
        /// [`Endpoint`] has no source of randomness, and starts at 1.
        first_system: u32,
        /// The longest body to receive, in bytes. 32 MiB by default. SECS-I cannot carry more than
        /// 7,995,148 bytes.
        max_body: usize,
        /// SECS-I: the longest gap between the bytes of a block. 0.5 s by default.
        t1: Duration,
        /// SECS-I: the longest wait for the peer's response in a handshake. 10 s by default.
        t2: Duration,
        /// The longest wait for a reply to begin. 45 s by default.
        t3: Duration,
        /// SECS-I: the longest gap between the blocks of a message. 45 s by default.
        t4: Duration,
        /// The pause before connecting, or opening a serial port, again. 10 s by default.
        t5: Duration,
        /// The longest wait for a TCP connection or an HSMS control response. 5 s by default.
        t6: Duration,
        /// HSMS: how long a passive end waits for Select.req. 10 s by default.
        t7: Duration,
        /// HSMS: the longest gap between the bytes of a frame. 5 s by default.
        t8: Duration,
        /// SECS-I: the line's speed. 9600 by default.
        ///
        /// Set this even when the line is behind a terminal server, because the transmission time
        /// of a block is added to T2.
        baud: u32,
        /// SECS-I: the line's parity. None by default.
        parity: Parity,
        /// SECS-I: the line's stop bits. One by default.
        stop_bits: StopBits,
        /// SECS-I: how many times to retry sending a block (RTY). 3 by default.
        retries: u8,
        /// SECS-I: whether to drop a block with the same header as the one before. On by default;
        /// turn it off for a peer that does not change its system bytes.
        detect_duplicates: bool,
        /// HSMS: how long the peer may be silent before a Linktest.req. 30 s by default.
        linktest: Option<Duration>,
        /// HSMS: how many Linktest.reqs in a row must miss T6 to end the connection. 1 by default.
        linktest_tries: u8,
        /// HSMS: whether this end sends Select.req. By default the host does, but on a TCP link
        /// it is always the end that connects.
        active: bool,
    }

    /// Decodes incoming primaries as `T`, usually a generated `AnyMessage`.
    pub fn dialect<T: Dialect>(self) -> Builder<T> {
        Builder {
            settings: self.settings,
            #[cfg(feature = "tokio")]
            options: self.options,
            dialect: PhantomData,
        }
    }

    /// Creates the link as a state machine with no I/O and no clock. Its messages are always raw.
    ///
    /// # Errors
    ///
    /// Returns [`Usage`](super::LinkErrorKind::Usage) if a timer, the baud rate or the linktest
    /// interval is zero, or if the device ID is above 32767.
    pub fn endpoint(&self) -> Result<Endpoint, LinkError> {
        self.settings.check().map(|()| Endpoint::new(self.settings))
    }
}

impl<D> fmt::Debug for Builder<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Builder").field(&self.settings).finish()
    }
}
