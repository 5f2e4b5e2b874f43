//! Makes and opens a database's file, and says what is wrong with one that cannot be used.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::{fs, io};

use redb::{
    Database, DatabaseError, ReadableDatabase, ReadableTable, StorageError, TableDefinition,
    WriteTransaction,
};

use crate::Error;

const FORMAT: TableDefinition<'_, &str, u32> = TableDefinition::new("format");

const CACHE: usize = 8 << 20;

pub(super) const IN_USE: &str = "another program is using it";

/// Opens a database of this version or an earlier one, and checks all of it.
pub(super) fn open(path: &Path, version: u32) -> Result<Database, Error> {
    let open = || {
        let mut builder = Database::builder();
        let database =
            builder.set_cache_size(CACHE).set_check_integrity_on_open(true).open(path)?;
        let found = version_of(&database).ok().flatten();
        Ok((database, found))
    };
    let damaged = |why: &dyn Display| {
        failure(
            path,
            format_args!("it is damaged ({why}); restore it, or move it away to start afresh"),
        )
    };
    // redb's own checks of a file panic in a debug build.
    match catch_unwind(AssertUnwindSafe(open)).map_err(|_| damaged(&"a check failed"))? {
        Ok((database, Some(found))) if found <= version => Ok(database),
        Ok((_, Some(found))) => Err(failure(
            path,
            format_args!("it has format {found}, and this release reads {version}"),
        )),
        Ok((_, None)) => Err(damaged(&"it has no format version")),
        Err(DatabaseError::DatabaseAlreadyOpen | DatabaseError::LockProtocolMismatch) => {
            Err(failure(path, IN_USE))
        }
        Err(DatabaseError::UpgradeRequired(found)) => Err(failure(
            path,
            format_args!("it is in redb's old file format {found}, which this release cannot read"),
        )),
        Err(DatabaseError::Storage(StorageError::Io(error))) if error.raw_os_error().is_some() => {
            Err(failure(path, error))
        }
        Err(error) => Err(damaged(&error)),
    }
}

fn version_of(database: &Database) -> Result<Option<u32>, redb::Error> {
    let table = database.begin_read()?.open_table(FORMAT)?;
    Ok(table.get("version")?.map(|found| found.value()))
}

/// A migration calls this in its transaction, so that earlier releases refuse the result.
pub fn set_version(transaction: &WriteTransaction, version: u32) -> Result<(), redb::Error> {
    transaction.open_table(FORMAT)?.insert("version", version)?;
    Ok(())
}

/// Creates a database under a temporary name and then renames it. So an incomplete file with the
/// final name is known to be damaged. The caller holds the lock.
pub(super) fn create(path: &Path, version: u32) -> Result<(), redb::Error> {
    let draft = path.with_extension("new");
    let make = || {
        // A crash may have left the temporary file behind.
        fs::write(&draft, [])?;
        let database = Database::create(&draft)?;
        let transaction = database.begin_write()?;
        set_version(&transaction, version)?;
        transaction.commit()?;
        database.close()?;
        fs::rename(&draft, path)?;
        Ok(sync_name(path)?)
    };
    let made = make();
    fs::remove_file(&draft).ok();
    made
}

/// Makes a folder and those above it, so that they would survive a power cut.
pub fn create_folder(folder: &Path) -> io::Result<()> {
    let is_missing = |path: &&Path| !path.as_os_str().is_empty() && !path.exists();
    let missing = folder.ancestors().take_while(is_missing).count();
    fs::create_dir_all(folder)?;
    // The folder itself may have been made a moment ago, by a service manager for example.
    folder.ancestors().take(missing.max(1)).try_for_each(sync_name)
}

/// Syncs the directory entry of a new file or folder. Syncing the content does not do that.
pub fn sync_name(path: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};

    // The standard library can open a folder only on Unix.
    let Some(parent) = path.parent().filter(|_| cfg!(unix)) else { return Ok(()) };
    match fs::File::open(Path::new(".").join(parent)).and_then(|parent| parent.sync_all()) {
        // Some file systems cannot sync a folder, and a service may not read those above its own.
        Err(error) if matches!(error.kind(), InvalidInput | Unsupported | PermissionDenied) => {
            Ok(())
        }
        synced => synced,
    }
}

pub fn failure(path: &Path, why: impl Display) -> Error {
    Error::Store(format!("cannot use {}: {why}", path.display()))
}
