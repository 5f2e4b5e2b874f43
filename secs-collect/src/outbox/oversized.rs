//! Files in the state folder, for what is too large to publish.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use secs_gem::Error;
use secs_gem::store::{create_folder, failure, sync_name};
use secs_runtime::hsms::Frame;
use secs_runtime::{Header, RawMessage};
use secs_traffic::report::record::{OVERSIZED, Record};

/// Writes a message as one HSMS frame, and returns the line of its record, which names the file.
pub fn save_message(
    folder: &Path,
    stem: &str,
    record: &Record,
    message: &RawMessage,
) -> Result<Vec<u8>, Error> {
    let name = format!("{OVERSIZED}/{stem}.hsms");
    let header = Header::new(0, message.id(), message.wait(), 0);
    let mut bytes = Vec::new();
    Frame::new(header, message.body().into())
        .expect("no link carries a body that is too long for HSMS")
        .encode_into(&mut bytes);
    save(&folder.join(&name), &bytes)?;
    Ok(naming(record, &name))
}

/// Writes a record that was stored under a higher limit or none, and returns the line of the
/// record that takes its place and its number.
pub fn save_record(folder: &Path, payload: &[u8]) -> Result<Vec<u8>, Error> {
    let (record, hash) = Record::standing_for(payload);
    let name = format!("{OVERSIZED}/{hash:016x}.json");
    save(&folder.join(&name), payload)?;
    Ok(naming(&record, &name))
}

fn naming(record: &Record, file: &str) -> Vec<u8> {
    let mut line = Vec::new();
    record.write_with_file(&mut line, file).expect("memory takes every write");
    line
}

/// Writes under a temporary name and then renames the file, because a consumer may be reading an
/// earlier copy.
fn save(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let draft = path.with_file_name("draft");
    let write = || -> io::Result<()> {
        path.parent().map_or(Ok(()), create_folder)?;
        let mut file = File::create(&draft)?;
        file.write_all(bytes)?;
        file.sync_all()?;
        drop(file);
        fs::rename(&draft, path)?;
        sync_name(path)
    };
    write().map_err(|error| {
        fs::remove_file(&draft).ok();
        failure(path, error)
    })
}
