//! The file beside a database that keeps other programs out, and holds disk space in reserve.
//!
//! redb's own lock ends when a failed write closes the database. And redb copies each page that it
//! changes, so on a full disk it could not even remove anything.

use std::fs::{File, TryLockError};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::Path;

use super::file::IN_USE;

/// Enough to remove all of a full spool in one transaction.
const RESERVE: u64 = 512 << 10;

pub(super) struct Lock {
    file: File,
    has_reserve: bool,
}

impl Lock {
    pub fn take(path: &Path) -> io::Result<Self> {
        let file = File::options().write(true).create(true).truncate(false).open(path)?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => Err(io::Error::other(IN_USE)),
            Err(TryLockError::Error(error)) if error.kind() != io::ErrorKind::Unsupported => {
                Err(error)
            }
            // redb also continues without a lock if the system does not support locks.
            _ => Ok(Self { file, has_reserve: false }),
        }
    }

    /// Allocates the reserve. If the disk has too little space, this fails and keeps the part that
    /// it allocated.
    pub fn fill_reserve(&mut self) -> io::Result<()> {
        if !self.has_reserve {
            let missing = RESERVE.saturating_sub(self.file.seek(SeekFrom::End(0))?);
            // The bytes must be written, because extending a file does not allocate disk space.
            self.file.write_all(&vec![0xFF; missing as usize])?;
            self.file.sync_data()?;
            self.has_reserve = true;
        }
        Ok(())
    }

    pub fn release_reserve(&mut self) -> io::Result<()> {
        self.has_reserve = false;
        self.file.set_len(0)?;
        // A file system with a journal reuses the blocks only after this.
        self.file.sync_data()
    }
}

impl Drop for Lock {
    /// Unlocks the file. Closing it is not enough while a starting child process shares the
    /// descriptor.
    fn drop(&mut self) {
        self.file.unlock().ok();
    }
}
