//! A database that stays usable after failed writes and on a full disk.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use redb::{CompactionMode, Database, ReadTransaction, ReadableDatabase, WriteTransaction};

use super::file::{self, failure};
use super::lock::Lock;
use crate::Error;

/// After a failure redb must read the whole file again. So the next try waits a second for each
/// `BYTES_PER_SECOND` of it, up to `LONGEST_PAUSE`.
const BYTES_PER_SECOND: u64 = 4 << 20;
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

pub struct Durable {
    path: PathBuf,
    version: u32,
    /// `None` after a failure, until it is next needed.
    database: Option<Database>,
    /// This field is declared after the database, so that the lock is dropped last.
    lock: Lock,
    pause: Option<Pause>,
    /// Whether something may have been removed since the file was last compacted.
    may_shrink: bool,
}

/// A pause after a failure. Until it ends, calls fail with the same message and do not use the
/// file.
struct Pause {
    end: Instant,
    message: String,
    /// A full disk is the usual cause of a pause. Reads and removals must then continue, because
    /// they free space.
    is_only_for_additions: bool,
}

impl Durable {
    /// Opens the database and checks all of it, or creates it and its folder. A damaged database is
    /// left unchanged. A database of an earlier version is opened too, so that the caller can
    /// migrate it.
    pub fn open(path: PathBuf, version: u32) -> Result<Self, Error> {
        let take_lock = || {
            file::create_folder(path.parent().unwrap_or(Path::new("")))?;
            Lock::take(&path.with_extension("lock"))
        };
        let lock = take_lock().map_err(|error| failure(&path, error))?;
        if !path.try_exists().map_err(|error| failure(&path, error))? {
            file::create(&path, version).map_err(|error| failure(&path, error))?;
        }
        let database = Some(file::open(&path, version)?);
        Ok(Self { path, version, database, lock, pause: None, may_shrink: true })
    }

    /// Whether a failure is so recent that another try would read the file again too soon.
    pub fn is_paused(&self) -> bool {
        self.pause.as_ref().is_some_and(|pause| Instant::now() < pause.end)
    }

    pub fn read<T>(
        &mut self,
        action: impl FnOnce(&ReadTransaction) -> Result<T, redb::Error>,
    ) -> Result<T, Error> {
        self.check_pause(false)?;
        let result = self.with(|database| action(&database.begin_read()?));
        result.inspect_err(|error| self.start_pause(error, false))
    }

    /// Commits a transaction that may need more room. `action` may be run a second time.
    pub fn add<T>(
        &mut self,
        mut action: impl FnMut(&mut WriteTransaction) -> Result<T, redb::Error>,
    ) -> Result<T, Error> {
        self.check_pause(!self.may_shrink)?;
        let mut result = self.fill_reserve().and_then(|()| self.commit(&mut action));
        if result.is_err() && std::mem::take(&mut self.may_shrink) {
            result = self.shrink().and_then(|()| self.commit(&mut action));
        }
        match &result {
            Ok(_) => self.pause = None,
            // If only the reserve could not be filled, the database is still open and a retry is
            // cheap.
            Err(error) if self.database.is_none() => self.start_pause(error, true),
            Err(_) => {}
        }
        result
    }

    /// Commits a transaction that adds very little data, even on a full disk. `action` may be run a
    /// second time.
    pub fn remove<T>(
        &mut self,
        mut action: impl FnMut(&mut WriteTransaction) -> Result<T, redb::Error>,
    ) -> Result<T, Error> {
        self.check_pause(false)?;
        let mut result = self.commit(&mut action);
        if result.is_err() && self.lock.release_reserve().is_ok() {
            result = self.commit(&mut action);
        }
        self.may_shrink |= result.is_ok();
        result.inspect_err(|error| self.start_pause(error, false))
    }

    /// Compacts the file, so that the freed disk space can be used for the reserve.
    fn shrink(&mut self) -> Result<(), Error> {
        self.lock.release_reserve().map_err(|error| failure(&self.path, error))?;
        let compacted = self.with(|database| Ok(database.compact(CompactionMode::Balanced)?));
        // Even a compaction that failed may have made enough room.
        self.fill_reserve().map_err(|error| compacted.err().unwrap_or(error))
    }

    fn fill_reserve(&mut self) -> Result<(), Error> {
        self.lock.fill_reserve().map_err(|error| failure(&self.path, error))
    }

    fn commit<T>(
        &mut self,
        action: impl FnOnce(&mut WriteTransaction) -> Result<T, redb::Error>,
    ) -> Result<T, Error> {
        self.with(|database| {
            let mut transaction = database.begin_write()?;
            let value = action(&mut transaction)?;
            transaction.commit()?;
            Ok(value)
        })
    }

    /// redb must be opened again after a failure.
    fn with<T>(
        &mut self,
        action: impl FnOnce(&mut Database) -> Result<T, redb::Error>,
    ) -> Result<T, Error> {
        let mut database = match self.database.take() {
            Some(database) => database,
            None => file::open(&self.path, self.version)?,
        };
        let value = action(&mut database).map_err(|error| failure(&self.path, error))?;
        self.database = Some(database);
        Ok(value)
    }

    fn check_pause(&self, is_addition: bool) -> Result<(), Error> {
        match &self.pause {
            Some(pause) if self.is_paused() && (is_addition || !pause.is_only_for_additions) => {
                Err(Error::Store(pause.message.clone()))
            }
            _ => Ok(()),
        }
    }

    fn start_pause(&mut self, error: &Error, is_only_for_additions: bool) {
        let size = fs::metadata(&self.path).map_or(0, |file| file.len());
        let end = Instant::now() + Duration::from_secs(size / BYTES_PER_SECOND).min(LONGEST_PAUSE);
        self.pause = Some(Pause { end, message: error.to_string(), is_only_for_additions });
    }
}
