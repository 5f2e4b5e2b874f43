//! Writing generated files so that a failure leaves the old ones. Not public API.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Error;

/// Writes each `(relative path, content)` under `folder`.
///
/// All files are first written to temporary files, and then renamed. A file whose content is
/// unchanged is not written, so that it does not cause a rebuild.
pub fn write_files<P: AsRef<Path>, C: AsRef<[u8]>>(
    folder: &Path,
    files: impl IntoIterator<Item = (P, C)>,
) -> Result<(), Error> {
    let mut staged = Vec::new();
    for (path, content) in files {
        let path = folder.join(path);
        if !fs::read(&path).is_ok_and(|old| old == content.as_ref()) {
            staged.push(Staged::new(path, content.as_ref())?);
        }
    }
    staged.iter().try_for_each(Staged::commit)
}

/// A temporary file, removed on drop unless it has been moved into place.
struct Staged {
    temporary: PathBuf,
    path: PathBuf,
}

impl Staged {
    fn new(path: PathBuf, content: &[u8]) -> Result<Self, Error> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let temporary = path.with_file_name(format!(".{name}.{}.tmp", std::process::id()));
        let staged = Self { temporary, path };
        let written = if staged.path.is_dir() {
            Err(std::io::ErrorKind::IsADirectory.into())
        } else {
            let folder = staged.path.parent().map_or(Ok(()), fs::create_dir_all);
            folder.and_then(|()| fs::write(&staged.temporary, content))
        };
        written.map_err(|error| Error::Write(staged.path.clone(), error))?;
        Ok(staged)
    }

    fn commit(&self) -> Result<(), Error> {
        fs::rename(&self.temporary, &self.path)
            .map_err(|error| Error::Write(self.path.clone(), error))
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        // It is gone already if it was moved into place.
        let _ = fs::remove_file(&self.temporary);
    }
}
