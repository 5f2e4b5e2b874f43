//! The sheets of an xlsx file.
//!
//! calamine trusts the sizes in a workbook. So it is given a copy that is already unpacked within
//! our limits, and its cells are taken one at a time and never as a range.

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};

use calamine::{DataRef, Dimensions, Reader, SheetType, Xlsx};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::sheet::{Budget, Line, Sheet, trimmed};

const MAX_UNPACKED: u64 = 64 << 20;
const MAX_PARTS: usize = 10_000;
/// In the shared strings, and in any other part that is kept whole in memory.
const MAX_TAGS: usize = 3_000_000;
/// Formatting may stretch a sheet to its last row or its last column, but hardly to both.
const MAX_CLAIM: u64 = 1 << 32;

type Result<T, E = Box<dyn Error>> = std::result::Result<T, E>;

/// `None` if the file is not a workbook.
pub fn read(file: &str, bytes: &[u8], budget: &mut Budget) -> Result<Option<Vec<Sheet>>, String> {
    const MARK: &[u8] = b"xl/w";
    if !bytes.starts_with(b"PK\x03\x04") || !bytes.windows(MARK.len()).any(|each| each == MARK) {
        return Ok(None);
    }
    sheets(file, bytes, budget).map(Some).map_err(|why| format!("cannot read this workbook: {why}"))
}

fn sheets(file: &str, bytes: &[u8], budget: &mut Budget) -> Result<Vec<Sheet>> {
    let unpacked = unpack(bytes)?;
    // A sheet is read twice. Any more means that many sheets are one and the same part.
    let left = 3 * unpacked.len() + (16 << 20);
    let mut book = Xlsx::new(Metered { bytes: Cursor::new(unpacked), left })?;
    let listed = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<_> = listed.take(MAX_PARTS).map(|sheet| sheet.name.clone()).collect();
    let mut sheets = Vec::new();
    for name in names {
        let lines =
            lines(&mut book, &name, budget).map_err(|why| format!("sheet {name}: {why}"))?;
        if !lines.is_empty() {
            sheets.push(Sheet { file: file.into(), name, separator: None, is_alone: false, lines });
        }
    }
    if let [only] = &mut sheets[..] {
        only.is_alone = true;
    }
    Ok(sheets)
}

/// The parts that cells come from, in an archive with no compression.
fn unpack(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    if archive.len() > MAX_PARTS {
        return Err(format!("it has more than {MAX_PARTS} parts").into());
    }
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    let mut room = MAX_UNPACKED;
    for index in 0..archive.len() {
        let part = archive.by_index(index)?;
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        let ends = |end: &&str| name.to_ascii_lowercase().ends_with(end);
        if ![".xml", ".rels"].iter().any(ends) || ["styles.xml", "theme1.xml"].iter().any(ends) {
            continue;
        }
        // The size that a part claims may be false, but it saves unpacking an honest one.
        let (claimed, mut content) = (part.size(), Vec::new());
        if claimed > room || part.take(room + 1).read_to_end(&mut content)? as u64 > room {
            return Err(format!("it unpacks to more than {} MiB", MAX_UNPACKED >> 20).into());
        }
        room -= content.len() as u64;
        let is_sheet = name.contains("worksheets/") && !ends(&"sharedstrings.xml");
        if !is_sheet && content.iter().filter(|byte| **byte == b'<').count() > MAX_TAGS {
            return Err(format!("{name} has more than {MAX_TAGS} tags").into());
        }
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        copy.start_file(name, stored)?;
        copy.write_all(&content)?;
    }
    Ok(copy.finish()?.into_inner())
}

fn lines(book: &mut Xlsx<Metered>, name: &str, budget: &mut Budget) -> Result<Vec<Line>> {
    let mut rows = Rows::new();
    let mut cells = book.worksheet_cells_reader(name)?;
    let Dimensions { end, .. } = cells.dimensions();
    let (height, width) = (u64::from(end.0) + 1, u64::from(end.1) + 1);
    if height.saturating_mul(width) > MAX_CLAIM {
        return Err(format!("it claims {height} rows of {width} cells").into());
    }
    while let Some(cell) = cells.next_cell()? {
        let text: &str = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::SharedString(text) => text,
            other => &calamine::Data::from(other.clone()).to_string(),
        };
        put(&mut rows, cell.get_position(), text, budget)?;
    }
    drop(cells);
    // A cell that is merged downwards speaks for each of its rows.
    for Dimensions { start: (top, column), end } in book.merge_cells_by_sheet_name(name)? {
        let text = rows.get(&top).and_then(|cells| cells.get(column as usize)).cloned();
        let Some(text) = text.filter(|text| !text.is_empty() && top < end.0) else { continue };
        for row in rows.range(top + 1..=end.0).map(|(row, _)| *row).collect::<Vec<_>>() {
            put(&mut rows, (row, column), &text, budget)?;
        }
    }
    let lines = rows.into_iter().map(|(row, cells)| Line { number: row as usize + 1, cells });
    Ok(lines.filter(|line| !line.is_blank()).collect())
}

type Rows = BTreeMap<u32, Vec<String>>;

fn put(rows: &mut Rows, (row, column): (u32, u32), text: &str, budget: &mut Budget) -> Result<()> {
    budget.spend(0, 0, text.len())?;
    let (text, column) = (trimmed(text), column as usize);
    if !text.is_empty() {
        let cells = rows.entry(row).or_default();
        let added = (column + 1).saturating_sub(cells.len()).max(1);
        budget.spend(usize::from(cells.is_empty()), added, 0)?;
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text.replace("\r\n", "\n");
    }
    Ok(())
}

/// Bytes of which only so many may be read in all.
struct Metered {
    bytes: Cursor<Vec<u8>>,
    left: usize,
}

impl Read for Metered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read(buffer)?;
        let left = self.left.checked_sub(count);
        self.left = left.ok_or_else(|| io::Error::other("its sheets repeat one another"))?;
        Ok(count)
    }
}

impl Seek for Metered {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(to)
    }
}
