//! Finding and reading the files of a dialect.

use std::cell::OnceCell;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::built_in::{self, BuiltIn};

/// The largest schema file. The largest dictionary that we know of would be a quarter of this.
pub const MAX_FILE_SIZE: usize = 16 << 20;

/// Where one dialect or add-on of a chain comes from.
#[derive(Debug, Clone)]
pub enum Origin {
    BuiltIn(&'static BuiltIn),
    /// `path` is relative to `folder`, and is what diagnostics show.
    Path {
        folder: PathBuf,
        path: PathBuf,
    },
}

pub struct Source {
    pub shown: String,
    pub bytes: Vec<u8>,
}

impl Source {
    pub fn built_in((path, text): &built_in::File) -> Self {
        Self { shown: format!("<built-in>/{path}"), bytes: text.as_bytes().into() }
    }
}

/// The text of every file that has been read, by the index that spans hold.
#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<(String, String)>,
    /// Where each file's lines start, once a diagnostic has asked.
    lines: Vec<OnceCell<Vec<usize>>>,
    watched: Vec<PathBuf>,
}

impl Origin {
    /// Resolves `name` to a built-in dialect or add-on, or else to a path. A schema of that name in
    /// `folder` takes precedence, unless the name is reserved.
    pub fn named(folder: &Path, name: &Path) -> Self {
        let full = folder.join(name);
        let is_reserved = built_in::RESERVED.iter().any(|reserved| name.as_os_str() == *reserved);
        let is_shadowed = || !is_reserved && (full.is_file() || yaml_files(&full).is_ok());
        match name.to_str().and_then(built_in::named).filter(|_| !is_shadowed()) {
            Some(built_in) => Self::BuiltIn(built_in),
            None => Self::Path { folder: folder.into(), path: name.into() },
        }
    }

    /// What `name` means in this dialect's `extends` or `include`.
    pub fn neighbour(&self, name: &str) -> Self {
        let Self::Path { folder, path } = self else {
            return Self::BuiltIn(built_in::named(name).expect("what is built in is tested"));
        };
        // A schema written on Windows has to work everywhere.
        let name = PathBuf::from(name.replace('\\', "/"));
        let here = if folder.join(path).is_dir() { path } else { path.parent().unwrap_or(path) };
        match Self::named(&folder.join(here), &name) {
            Self::Path { .. } => Self::Path { folder: folder.clone(), path: here.join(name) },
            built_in => built_in,
        }
    }

    /// The names of the schema files in the same folder as this path.
    pub fn neighbours(&self) -> Vec<String> {
        let Self::Path { folder, path } = self else { return Vec::new() };
        let full = Path::new(".").join(folder).join(path);
        let files = full.parent().and_then(|beside| yaml_files(beside).ok());
        files.iter().flatten().map(|name| shown(name)).collect()
    }

    /// A key that is equal for all paths to the same file or folder.
    pub fn identity(&self) -> PathBuf {
        match self {
            Self::BuiltIn(built_in) => format!("<{}>", built_in.name).into(),
            Self::Path { folder, path } => {
                let full = folder.join(path);
                fs::canonicalize(&full).unwrap_or(full)
            }
        }
    }

    /// The dialect's name if it does not give one.
    pub fn default_name(&self) -> String {
        let stem = match self {
            Self::BuiltIn(built_in) => return built_in.name.into(),
            Self::Path { .. } => self.identity().file_stem().unwrap_or_default().to_owned(),
        };
        stem.to_string_lossy().replace(|character| !is_name_character(character), "_")
    }

    pub fn shown(&self) -> String {
        match self {
            Self::BuiltIn(built_in) => built_in.name.into(),
            Self::Path { path, .. } => shown(path),
        }
    }
}

/// Whether this character is allowed in a dialect's name, which is also used as a file name.
pub fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '-' | '_')
}

fn shown(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

impl Sources {
    /// The files of one dialect, in order of their names.
    pub fn read(&mut self, origin: &Origin) -> io::Result<Vec<Source>> {
        let (folder, path) = match origin {
            Origin::Path { folder, path } => (folder, path),
            Origin::BuiltIn(built_in) => {
                return Ok(built_in.files.iter().map(Source::built_in).collect());
            }
        };
        let full = folder.join(path);
        if !full.is_dir() {
            return Ok(vec![self.read_file(full, path)?]);
        }
        let names = yaml_files(&full)?;
        self.watched.push(full.clone());
        names.iter().map(|name| self.read_file(full.join(name), &path.join(name))).collect()
    }

    fn read_file(&mut self, full: PathBuf, path: &Path) -> io::Result<Source> {
        let mut bytes = Vec::new();
        File::open(&full)?.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
        self.watched.push(full);
        Ok(Source { shown: shown(path), bytes })
    }

    /// Keeps a file's text for diagnostics, and returns its index.
    pub fn add(&mut self, shown: String, text: String) -> usize {
        self.files.push((shown, text));
        self.lines.push(OnceCell::new());
        self.files.len() - 1
    }

    pub fn get(&self, file: usize) -> (&str, &str) {
        let (shown, text) = &self.files[file];
        (shown, text)
    }

    /// The number and the start of the line that holds this offset.
    pub fn line_at(&self, file: usize, offset: usize) -> (usize, usize) {
        let after_breaks = self.files[file].1.match_indices('\n').map(|(at, _)| at + 1);
        let starts = self.lines[file].get_or_init(|| [0].into_iter().chain(after_breaks).collect());
        let number = starts.partition_point(|&start| start <= offset);
        (number, starts[number - 1])
    }

    pub fn into_watched(self) -> Vec<PathBuf> {
        self.watched
    }
}

fn yaml_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        let name = PathBuf::from(entry?.file_name());
        let is_yaml = name.extension().is_some_and(|ending| {
            ending.eq_ignore_ascii_case("yaml") || ending.eq_ignore_ascii_case("yml")
        });
        // Hidden files are skipped, because editors and macOS create some with the same extension.
        if is_yaml && !name.to_string_lossy().starts_with('.') {
            names.push(name);
        }
    }
    if names.is_empty() {
        return Err(io::Error::other("the folder has no .yaml files"));
    }
    names.sort();
    Ok(names)
}
