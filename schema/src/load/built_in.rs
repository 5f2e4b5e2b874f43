//! The dialects that are compiled in.

/// A file's path in this crate, and its text.
pub type File = (&'static str, &'static str);

macro_rules! files {
    ($($path:literal),+ $(,)?) => { &[$(($path, include_str!(concat!("../../", $path)))),+] };
}

const DIALECTS: &[(&str, &[File])] = &[
    (
        "standard",
        files![
            "standard/dialect.yaml",
            "standard/s01.yaml",
            "standard/s02.yaml",
            "standard/s03.yaml",
            "standard/s05.yaml",
            "standard/s06.yaml",
            "standard/s07.yaml",
            "standard/s09.yaml",
            "standard/s10.yaml",
            "standard/s12.yaml",
            "standard/s13.yaml",
            "standard/s14.yaml",
            "standard/s16.yaml",
        ],
    ),
    ("gem", files!["gem.yaml"]),
    ("gem-guide", files!["vendors/gem-guide.yaml"]),
    ("siplace", files!["vendors/siplace.yaml"]),
    ("c5200", files!["vendors/c5200.yaml"]),
];

/// GEM's roles for variables and events.
pub const ROLES: File = files!["roles.yaml"][0];

pub fn names() -> impl Iterator<Item = &'static str> {
    DIALECTS.iter().map(|(name, _)| *name)
}

pub fn files(name: &str) -> Option<&'static [File]> {
    DIALECTS.iter().find(|(known, _)| *known == name).map(|(_, files)| *files)
}
