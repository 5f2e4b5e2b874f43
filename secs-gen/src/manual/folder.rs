//! Replacing an earlier manual in a folder that may hold other files.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use super::document::PageId;
use super::{MARK, html};
use crate::{Error, output};

/// The mark of a generated file is within this many bytes of the file's start.
const HEAD: u64 = 128;

pub fn is_ours(path: &Path) -> bool {
    let mut head = Vec::new();
    path.is_file()
        && File::open(path).and_then(|file| file.take(HEAD).read_to_end(&mut head)).is_ok()
        && String::from_utf8_lossy(&head).contains(MARK)
}

pub fn replace(folder: &Path, files: &[(String, String)]) -> Result<(), Error> {
    for path in files.iter().map(|(name, _)| folder.join(name)) {
        if path.symlink_metadata().is_ok() && !is_ours(&path) {
            let reason = "it is not from `secs docs`; move it, or choose another folder";
            return Err(Error::Write(path, io::Error::new(io::ErrorKind::AlreadyExists, reason)));
        }
    }
    output::write_files(folder, files.iter().map(|(name, content)| (name, content)))?;

    let written: HashSet<_> = files.iter().map(|(name, _)| name).collect();
    let entries = fs::read_dir(folder).map_err(|error| Error::Write(folder.into(), error))?;
    let names = entries.flatten().flat_map(|entry| entry.file_name().into_string());
    // Only files with generated names are removed, because a renamed copy of a page belongs to the
    // user.
    let names = names.filter(|name| PageId::is_file(name) || name == html::ROW_INDEX);
    let gone = names.filter(|name| !written.contains(name));
    for path in gone.map(|name| folder.join(name)).filter(|path| is_ours(path)) {
        fs::remove_file(&path).map_err(|error| Error::Write(path, error))?;
    }
    Ok(())
}
