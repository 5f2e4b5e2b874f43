//! A state folder, which holds one database.

use std::fmt::Display;
use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use redb::{
    Database, DatabaseError, ReadableDatabase, ReadableTable, StorageError, TableDefinition,
};

use super::{Change, Entry, Store};
use crate::Error;

const FILE: &str = "equipment.redb";

/// The version of what the equipment's keys and values mean.
const VERSION: u32 = 1;

const FORMAT: TableDefinition<'_, &str, u32> = TableDefinition::new("format");
const STATE: TableDefinition<'_, &[u8], &[u8]> = TableDefinition::new("state");

const CACHE: usize = 8 << 20;

/// A database that is opened again after a failure, as redb requires.
pub struct Durable {
    path: PathBuf,
    version: u32,
    database: Option<Database>,
}

impl Durable {
    /// Opens it and checks all of it, or makes it and its folder. A damaged one is left as it is.
    pub fn open(path: PathBuf, version: u32) -> Result<Self, Error> {
        Ok(Self { database: Some(open_database(&path, version)?), path, version })
    }

    pub fn with<T>(
        &mut self,
        action: impl FnOnce(&Database) -> Result<T, redb::Error>,
    ) -> Result<T, Error> {
        let database =
            self.database.take().map_or_else(|| open_database(&self.path, self.version), Ok)?;
        let result = action(&database).map_err(|error| failure(&self.path, error))?;
        self.database = Some(database);
        Ok(result)
    }
}

pub struct Folder(Durable);

impl Folder {
    pub fn open(folder: &Path) -> Result<Self, Error> {
        Durable::open(folder.join(FILE), VERSION).map(Self)
    }
}

impl Store for Folder {
    fn load(&mut self) -> Result<Vec<Entry>, Error> {
        self.0.with(|database| {
            let table = match database.begin_read()?.open_table(STATE) {
                Err(redb::TableError::TableDoesNotExist(_)) => return Ok(Vec::new()),
                table => table?,
            };
            let entries =
                table.iter()?.map(|entry| entry.map(|(k, v)| (k.value().into(), v.value().into())));
            Ok(entries.collect::<Result<_, _>>()?)
        })
    }

    fn commit(&mut self, changes: &[Change]) -> Result<(), Error> {
        self.0.with(|database| {
            let transaction = database.begin_write()?;
            let mut table = transaction.open_table(STATE)?;
            for (key, value) in changes {
                match value {
                    Some(value) => table.insert(&key[..], &value[..])?,
                    None => table.remove(&key[..])?,
                };
            }
            drop(table);
            Ok(transaction.commit()?)
        })
    }
}

fn open_database(path: &Path, version: u32) -> Result<Database, Error> {
    if !path.try_exists().map_err(|error| failure(path, error))? {
        create(path, version).map_err(|error| failure(path, error))?;
    }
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
        Ok((database, Some(found))) if found == version => Ok(database),
        Ok((_, Some(found))) => Err(failure(
            path,
            format_args!("it has format {found}, and this release reads {version}"),
        )),
        Ok((_, None)) => Err(damaged(&"it has no format version")),
        Err(DatabaseError::DatabaseAlreadyOpen) => {
            Err(failure(path, "another program is using it"))
        }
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

/// It gets its name only once it is whole, so that a file which is not is known to be damaged.
fn create(path: &Path, version: u32) -> Result<(), Box<dyn std::error::Error>> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    let draft = path.with_extension(format!("new-{}", std::process::id()));
    let make = || {
        let database = Database::create(&draft)?;
        let transaction = database.begin_write()?;
        transaction.open_table(FORMAT)?.insert("version", version)?;
        transaction.commit()?;
        database.close()?;
        // Unlike a rename, a link does not replace the file of a program that was quicker.
        match fs::hard_link(&draft, path) {
            Err(_) if !path.exists() => Ok(fs::rename(&draft, path)?),
            _ => Ok(()),
        }
    };
    let made = make();
    fs::remove_file(&draft).ok();
    made
}

fn failure(path: &Path, why: impl Display) -> Error {
    Error::Store(format!("cannot use {}: {why}", path.display()))
}
