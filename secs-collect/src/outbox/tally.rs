//! A file that counts the records of the run, to show whether the database has lost any.
//!
//! redb treats damage to its last commit as a crash, and silently drops that commit. With two-phase
//! commit it would refuse the file, but every acknowledgement would wait for a second sync. This
//! file is written after each commit and never synced, so it can be behind the database but not
//! ahead.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::Path;

const FILE: &str = "outbox.count";

pub struct Tally(File);

impl Tally {
    pub fn open(folder: &Path) -> io::Result<Self> {
        File::options().write(true).create(true).truncate(false).open(folder.join(FILE)).map(Self)
    }

    /// The run and its count. A power cut can leave the file empty.
    pub fn read(folder: &Path) -> Option<(String, u64)> {
        let text = fs::read_to_string(folder.join(FILE)).ok()?;
        let (run, count) = text.lines().next()?.split_once(' ')?;
        Some((run.into(), count.parse().ok()?))
    }

    /// The line has a fixed length, so writing it again needs no room on the disk.
    pub fn write(&mut self, run: &str, count: u64) -> io::Result<()> {
        self.0.rewind()?;
        self.0.write_all(format!("{run} {count:020}\n").as_bytes())
    }
}
