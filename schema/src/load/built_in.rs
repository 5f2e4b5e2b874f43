//! The dialects and add-ons that are compiled in.

/// A file's path in this crate, and its text.
pub type File = (&'static str, &'static str);

#[derive(Debug)]
pub struct BuiltIn {
    pub name: &'static str,
    pub files: &'static [File],
}

macro_rules! built_in {
    ($name:literal: $($path:literal),+ $(,)?) => {
        BuiltIn { name: $name, files: &[$(($path, include_str!(concat!("../../", $path)))),+] }
    };
}

pub const DIALECTS: &[BuiltIn] = &[
    built_in!("standard":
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
    ),
    built_in!("gem": "gem.yaml"),
    built_in!("gem-guide": "vendors/gem-guide.yaml"),
    built_in!("siplace": "vendors/siplace.yaml"),
    built_in!("c5200": "vendors/c5200.yaml"),
    built_in!("e5": "e5.yaml"),
];

/// The add-ons that have the rest of E5's messages.
pub const STREAMS: &[BuiltIn] = &[
    built_in!("stream-2": "add-ons/stream-2.yaml"),
    built_in!("stream-3": "add-ons/stream-3.yaml"),
    built_in!("stream-4": "add-ons/stream-4.yaml"),
    built_in!("stream-8": "add-ons/stream-8.yaml"),
    built_in!("stream-13": "add-ons/stream-13.yaml"),
    built_in!("stream-15": "add-ons/stream-15.yaml"),
    built_in!("stream-17": "add-ons/stream-17.yaml"),
    built_in!("stream-18": "add-ons/stream-18.yaml"),
    built_in!("stream-21": "add-ons/stream-21.yaml"),
];

pub const LENIENT: &BuiltIn = &built_in!("lenient": "add-ons/lenient.yaml");

/// GEM's roles for variables and events.
pub const ROLES: &File = &built_in!("roles": "roles.yaml").files[0];

/// The names that always mean the built-in dialect, even if a file or folder has the same name. Do
/// not add to this list: an existing schema may use any other name as a path.
pub const RESERVED: [&str; 5] = ["standard", "gem", "gem-guide", "siplace", "c5200"];

pub fn add_ons() -> impl Iterator<Item = &'static BuiltIn> {
    STREAMS.iter().chain([LENIENT])
}

/// Finds a built-in dialect or add-on by name, ignoring case.
pub fn named(name: &str) -> Option<&'static BuiltIn> {
    DIALECTS.iter().chain(add_ons()).find(|known| known.name.eq_ignore_ascii_case(name))
}
