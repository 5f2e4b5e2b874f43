//! The sheets of an xlsx file.
//!
//! calamine trusts the sizes in a workbook. So it is given a copy that is already unpacked within
//! our limits, and its cells are taken one at a time and never as a range.

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::omissions::Omissions;
use super::sheet::{Budget, Line, Sheet, Source, UNCALCULATED, trimmed, without_blanks};

const MAX_UNPACKED: u64 = 64 << 20;
const MAX_PARTS: usize = 10_000;
/// In the shared strings, and in any other part that is kept whole in memory.
const MAX_TAGS: usize = 3_000_000;

type Result<T, E = Box<dyn Error>> = std::result::Result<T, E>;

/// The visible sheets that have cells.
pub fn read(
    file: &str,
    bytes: &[u8],
    budget: &mut Budget,
    omissions: &mut Omissions,
) -> Result<Vec<Sheet>, String> {
    sheets(file, bytes, budget, omissions)
        .map_err(|why| format!("cannot read this workbook: {why}"))
}

fn sheets(
    file: &str,
    bytes: &[u8],
    budget: &mut Budget,
    omissions: &mut Omissions,
) -> Result<Vec<Sheet>> {
    let Unpacked { archive, is_uncalculated, hides_cells } = unpack(bytes)?;
    // Each sheet is read twice. Reading much more than that means that many sheets refer to the
    // same part of the archive.
    let left = 3 * archive.len() + (16 << 20);
    let mut book = Xlsx::new(Metered { bytes: Cursor::new(archive), left })?;
    let listed = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let listed: Vec<_> = listed.take(MAX_PARTS).cloned().collect();
    let mut sheets = Vec::new();
    for calamine::Sheet { name, visible, .. } in listed {
        let source = Source { file: file.into(), name, separator: None, is_alone: false };
        if visible != SheetVisible::Visible {
            omissions.warn(&source.title(), "this sheet is left out, as it is hidden");
            continue;
        }
        let lines = lines(&mut book, &source.name, is_uncalculated, budget);
        let lines = lines.map_err(|why| format!("sheet {}: {why}", source.name))?;
        if !lines.is_empty() {
            sheets.push(Sheet { source, lines });
        }
    }
    if let [only] = &mut sheets[..] {
        only.source.is_alone = true;
    }
    if hides_cells {
        // Hidden rows are read, because a filter also hides rows that belong to the table.
        omissions.warn(file, "some rows or columns are hidden; they are read like the others");
    }
    Ok(sheets)
}

struct Unpacked {
    /// The parts that cells come from, with no compression.
    archive: Vec<u8>,
    /// Whether a library wrote the workbook, and left its formulas for a spreadsheet to calculate.
    is_uncalculated: bool,
    hides_cells: bool,
}

/// Whether some element has this attribute, and it is true.
fn has_flag(xml: &[u8], attribute: &str) -> bool {
    let xml = String::from_utf8_lossy(xml);
    ["1", "true"].iter().any(|value| xml.contains(&format!(r#" {attribute}="{value}""#)))
}

fn unpack(bytes: &[u8]) -> Result<Unpacked> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    if archive.len() > MAX_PARTS {
        return Err(format!("it has more than {MAX_PARTS} parts").into());
    }
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    let (mut room, mut is_uncalculated, mut hides_cells) = (MAX_UNPACKED, false, false);
    for index in 0..archive.len() {
        let part = archive.by_index(index)?;
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        let ends = |end: &&str| name.to_ascii_lowercase().ends_with(end);
        if ![".xml", ".rels"].iter().any(ends) || ["styles.xml", "theme1.xml"].iter().any(ends) {
            continue;
        }
        // A part's declared size may be false. But if it is too large, the part need not be
        // unpacked.
        let (claimed, mut content) = (part.size(), Vec::new());
        if claimed > room || part.take(room + 1).read_to_end(&mut content)? as u64 > room {
            return Err(format!("it unpacks to more than {} MiB", MAX_UNPACKED >> 20).into());
        }
        room -= content.len() as u64;
        let is_sheet = name.contains("worksheets/") && !ends(&"sharedstrings.xml");
        if !is_sheet && content.iter().filter(|byte| **byte == b'<').count() > MAX_TAGS {
            return Err(format!("{name} has more than {MAX_TAGS} tags").into());
        }
        is_uncalculated |= ends(&"workbook.xml") && has_flag(&content, "fullCalcOnLoad");
        hides_cells |= is_sheet && has_flag(&content, "hidden");
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        copy.start_file(name, stored)?;
        copy.write_all(&content)?;
    }
    Ok(Unpacked { archive: copy.finish()?.into_inner(), is_uncalculated, hides_cells })
}

fn lines(
    book: &mut Xlsx<Metered>,
    name: &str,
    is_uncalculated: bool,
    budget: &mut Budget,
) -> Result<Vec<Line>> {
    let mut rows = Rows::new();
    let mut cells = book.worksheet_cells_reader(name)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata()? {
        let is_formula = cell.formula.is_some();
        let text: &str = match &cell.value {
            DataRef::Empty if is_formula => UNCALCULATED,
            // Some libraries store 0 or no text as the result of every formula.
            DataRef::String(text) if text.is_empty() && is_formula && is_uncalculated => {
                UNCALCULATED
            }
            DataRef::Float(0.0) if is_formula && is_uncalculated => UNCALCULATED,
            DataRef::Empty => continue,
            DataRef::SharedString(text) => text,
            other => &calamine::Data::from(other.clone()).to_string(),
        };
        put(&mut rows, cell.pos, text, budget)?;
    }
    drop(cells);
    // A cell that is merged downwards is copied to each of its rows.
    for Dimensions { start: (top, column), end } in book.merge_cells_by_sheet_name(name)? {
        let text = rows.get(&top).and_then(|cells| cells.get(column as usize)).cloned();
        let Some(text) = text.filter(|text| !text.is_empty() && top < end.0) else { continue };
        for row in rows.range(top + 1..=end.0).map(|(row, _)| *row).collect::<Vec<_>>() {
            put(&mut rows, (row, column), &text, budget)?;
        }
    }
    let mut previous = None;
    Ok(without_blanks(rows.into_iter().map(|(row, cells)| {
        let follows_gap = previous.replace(row).is_some_and(|previous| previous + 1 < row);
        Line { number: row as usize + 1, cells, follows_gap }
    })))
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

/// A reader with a limit on the total number of bytes read.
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
