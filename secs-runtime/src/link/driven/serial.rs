//! Opens a serial port for exclusive use, and configures it.

use alloc::boxed::Box;
use alloc::format;
use core::pin::Pin;
use core::task::{Context, Poll};
use std::io;
use std::path::Path;

use serial2_tokio::{KeepSettings, SerialPort};
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};

use self::system::Claim;
use super::shared::Stream;
use crate::transport::{Parity, Settings, StopBits};

/// Two programs on one port would each get some of the blocks, and acknowledge them.
const IN_USE: &str = "another program or link is using it";

struct Claimed {
    port: SerialPort,
    _claim: Claim,
}

pub(super) fn open(path: &Path, settings: &Settings) -> io::Result<Stream> {
    let open = || {
        let (mut port, _claim) = system::claim(path, || SerialPort::open(path, KeepSettings))?;
        let mut line = port.get_configuration()?;
        describe(&mut line, settings).and_then(|()| port.set_configuration(&line)).map_err(
            |error| io::Error::new(error.kind(), format!("{}: {error}", unsupported(settings))),
        )?;
        // Some tools and converters need these raised, and Windows leaves them low. A virtual
        // port may have neither.
        port.set_dtr(true).ok();
        port.set_rts(true).ok();
        io::Result::Ok(Box::pin(Claimed { port, _claim }) as Stream)
    };
    open().map_err(|error| {
        let cause: &dyn core::fmt::Display =
            if error.kind() == io::ErrorKind::ResourceBusy { &IN_USE } else { &error };
        io::Error::new(error.kind(), format!("cannot open {}: {cause}", path.display()))
    })
}

fn describe(line: &mut serial2_tokio::Settings, settings: &Settings) -> io::Result<()> {
    line.set_raw();
    line.set_parity(match settings.parity {
        Parity::None => serial2_tokio::Parity::None,
        Parity::Even => serial2_tokio::Parity::Even,
        Parity::Odd => serial2_tokio::Parity::Odd,
    });
    line.set_stop_bits(match settings.stop_bits {
        StopBits::One => serial2_tokio::StopBits::One,
        StopBits::Two => serial2_tokio::StopBits::Two,
    });
    #[cfg(unix)]
    system::listen_without_carrier(line, settings.parity != Parity::None);
    line.set_baud_rate(settings.baud)
}

fn unsupported(Settings { baud, parity, stop_bits, .. }: &Settings) -> impl core::fmt::Display {
    let parity = match parity {
        Parity::None => 'N',
        Parity::Even => 'E',
        Parity::Odd => 'O',
    };
    format!("it does not take {baud} baud, 8{parity}{}", *stop_bits as u8)
}

#[cfg(unix)]
mod system {
    use std::fs::{File, TryLockError};
    use std::io;
    use std::path::Path;

    use rustix::fs::{Mode, OFlags};
    use rustix::termios::{ControlModes, InputModes, ioctl_tiocexcl, ioctl_tiocnxcl};

    /// Exclusive access to a port, by two means. A file lock stops any program that also asks for
    /// the lock. The terminal's exclusive mode stops all programs except those that run as root.
    pub(super) struct Claim(File);

    /// The lock comes first, so that a second program never touches the line.
    pub(super) fn claim<T>(
        path: &Path,
        open: impl FnOnce() -> io::Result<T>,
    ) -> io::Result<(T, Claim)> {
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::NONBLOCK | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(path, flags, Mode::empty())?);
        // Ignore other errors: if the driver supports no locks, exclusive mode still applies.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(io::ErrorKind::ResourceBusy.into());
        }
        let port = open()?;
        ioctl_tiocexcl(&file).ok();
        Ok((port, Claim(file)))
    }

    impl Drop for Claim {
        fn drop(&mut self) {
            // A pseudo-terminal would stay exclusive for as long as its other end is open, and a
            // child process that is just starting would keep the lock.
            ioctl_tiocnxcl(&self.0).ok();
            self.0.unlock().ok();
        }
    }

    /// A three-wire cable has no carrier. A byte with bad parity is dropped, so its block gets NAK.
    pub(super) fn listen_without_carrier(line: &mut serial2_tokio::Settings, check_parity: bool) {
        let termios = line.as_termios_mut();
        termios.c_cflag |= (ControlModes::CLOCAL | ControlModes::CREAD).bits();
        let mut input = InputModes::from_bits_retain(termios.c_iflag);
        input.set(InputModes::INPCK, check_parity);
        termios.c_iflag = input.bits();
    }
}

#[cfg(not(unix))]
mod system {
    use std::io;
    use std::path::Path;

    /// Windows gives a port to one program at a time, and denies the others access.
    pub(super) struct Claim;

    pub(super) fn claim<T>(
        _: &Path,
        open: impl FnOnce() -> io::Result<T>,
    ) -> io::Result<(T, Claim)> {
        match open() {
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
                Err(io::ErrorKind::ResourceBusy.into())
            }
            port => Ok((port?, Claim)),
        }
    }
}

impl AsyncRead for Claimed {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        Pin::new(&mut self.port).poll_read(cx, buffer)
    }
}

impl AsyncWrite for Claimed {
    fn poll_write(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        Pin::new(&mut self.port).poll_write(cx, bytes)
    }

    fn poll_flush(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.port).poll_flush(cx)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.port).poll_shutdown(cx)
    }
}

/// A pseudo-terminal drops the parity bit, so this test checks the settings without applying them.
#[cfg(all(test, unix))]
#[tokio::test]
async fn parity_is_sent_and_checked() {
    use rustix::termios::InputModes;
    use serial2_tokio::Parity::{Even, None, Odd};

    let mut line = SerialPort::pair().unwrap().1.get_configuration().unwrap();
    for (ours, theirs) in [(Parity::Even, Even), (Parity::Odd, Odd), (Parity::None, None)] {
        describe(&mut line, &crate::link::Link::host().parity(ours).settings).unwrap();
        let checked = line.as_termios().c_iflag & InputModes::INPCK.bits() != 0;
        assert_eq!((line.get_parity().unwrap(), checked), (theirs, theirs != None));
    }
}
