//! A real state folder.

use std::fs;
use std::path::Path;

use secs_gem::equipment::Requests;
use secs_gem::store::Durable;
use secs_gem::{Cable, Equipment, Error};
use secs_tests::oven::DICTIONARY;
use secs_tests::oven::dictionary::Dictionary;
use secs_tests::oven::variables::PASSES;
use tempfile::TempDir;

fn open(folder: &Path) -> Result<(Equipment<Dictionary>, Requests<Dictionary>), Error> {
    Equipment::new(DICTIONARY).state(folder).plug(&Cable::new())
}

async fn used_folder() -> TempDir {
    let folder = TempDir::new().unwrap();
    let (tool, _) = open(folder.path()).unwrap();
    tool.set(PASSES, 7).unwrap();
    tool.store_program("R1", &"recipe ".repeat(2000).into()).unwrap();
    tool.shutdown().await;
    folder
}

#[tokio::test]
async fn it_is_for_one_program_at_a_time() {
    let folder = used_folder().await;
    let (first, _) = open(folder.path()).unwrap();
    let error = open(folder.path()).unwrap_err().to_string();
    assert!(error.ends_with("equipment.redb: another program is using it"), "{error}");
    first.shutdown().await;
    assert_eq!(open(folder.path()).unwrap().0.get(PASSES).unwrap(), 7);
}

#[tokio::test]
async fn a_damaged_file_is_refused_or_else_read_whole() {
    let folder = used_folder().await;
    let path = folder.path().join("equipment.redb");
    let whole = fs::read(&path).unwrap();
    let flipped = |at: usize| {
        let mut bytes = whole.clone();
        bytes[at] ^= 0x55;
        bytes
    };
    let in_use = (0..whole.len()).filter(|&at| whole[at] != 0).collect::<Vec<_>>();
    let mut random = fastrand::Rng::with_seed(1);
    let flips = (0..60).map(|_| flipped(in_use[random.usize(..in_use.len())]));
    let cut = [0, 10, 4096, whole.len() / 2].map(|size| whole[..size].to_vec());
    let mut refused = 0;
    for damaged in cut.into_iter().chain([b"not a database".repeat(999)]).chain(flips) {
        fs::write(&path, &damaged).unwrap();
        match open(folder.path()) {
            Ok((tool, _)) => {
                assert_eq!(tool.get(PASSES).unwrap(), 7);
                assert_eq!(tool.program("R1"), Some("recipe ".repeat(2000).into()));
                tool.shutdown().await;
            }
            Err(error) => {
                assert!(error.to_string().contains("it is damaged"), "{error}");
                assert_eq!(fs::metadata(&path).unwrap().len(), damaged.len() as u64);
                refused += 1;
            }
        }
    }
    assert!(refused > 10, "{refused}");
}

#[tokio::test]
async fn a_later_format_or_a_file_in_the_way_is_named() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("equipment.redb");
    drop(Durable::open(path.clone(), 2).unwrap());
    let error = open(folder.path()).unwrap_err().to_string();
    assert!(error.ends_with("it has format 2, and this release reads 1"), "{error}");
    assert!(open(&path).unwrap_err().to_string().starts_with("cannot use "));
}

/// A copy of a file that is in use is what kill -9 leaves. Windows allows no such copy.
#[cfg(unix)]
#[tokio::test]
async fn damage_to_the_last_change_before_a_crash_is_refused() {
    let (folder, crashed) = (used_folder().await, TempDir::new().unwrap());
    let (tool, _) = open(folder.path()).unwrap();
    tool.store_program("R2", &"the last change".into()).unwrap();
    let mut bytes = fs::read(folder.path().join("equipment.redb")).unwrap();
    let at = bytes.windows(15).position(|window| window == b"the last change").unwrap();
    bytes[at] ^= 1;
    fs::write(crashed.path().join("equipment.redb"), bytes).unwrap();
    let error = open(crashed.path()).unwrap_err().to_string();
    assert!(error.contains("it is damaged"), "{error}");
}

#[tokio::test]
async fn an_old_format_of_redb_is_not_called_damage() {
    let folder = used_folder().await;
    let path = folder.path().join("equipment.redb");
    let mut bytes = fs::read(&path).unwrap();
    // Each of redb's two commit slots starts with the format.
    for slot in [64, 192] {
        bytes[slot] = 2;
    }
    fs::write(&path, bytes).unwrap();
    let error = open(folder.path()).unwrap_err().to_string();
    assert!(error.contains("redb's old file format 2") && !error.contains("damaged"), "{error}");
}

#[test]
fn a_large_file_is_not_read_again_at_once_after_a_failure_and_stays_locked() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("new/folders/large.redb");
    let mut database = Durable::open(path.clone(), 1).unwrap();
    let table = redb::TableDefinition::<u8, &[u8]>::new("large");
    let fill = |transaction: &mut redb::WriteTransaction| {
        transaction.open_table(table)?.insert(0, &vec![0; 32 << 20][..])?;
        Ok(())
    };
    database.add(fill).unwrap();
    let failed = database.add::<()>(|_| Err(std::io::Error::other("no room").into())).unwrap_err();
    let error = Durable::open(path, 1).err().unwrap().to_string();
    assert!(error.ends_with("another program is using it"), "{error}");
    assert_eq!(database.add(|_| Ok(())).unwrap_err().to_string(), failed.to_string());

    database.remove(|transaction| Ok(transaction.delete_table(table)?)).unwrap();
    database.add(|_| Ok(())).unwrap();
}
