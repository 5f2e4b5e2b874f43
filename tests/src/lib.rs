//! The generated code of every dialect, which has to compile without a warning.

#![deny(warnings)]
// Those that are off by default, and that a user may turn on.
#![warn(future_incompatible, let_underscore, nonstandard_style, rust_2018_idioms, unused)]
#![warn(missing_copy_implementations, missing_debug_implementations, variant_size_differences)]
#![warn(redundant_imports, redundant_lifetimes, single_use_lifetimes, unused_lifetimes)]
#![warn(trivial_casts, trivial_numeric_casts, unit_bindings, unused_results)]
#![warn(unnameable_types, unreachable_pub, unused_import_braces, unused_qualifications)]

macro_rules! dialects {
    ($($module:ident $name:literal),+ $(,)?) => {$(
        #[doc = concat!("The `", $name, "` dialect.")]
        pub mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }
    )+};
}

dialects!(standard "standard", gem "gem", gem_guide "gem-guide");
dialects!(siplace "siplace", c5200 "c5200", e5 "e5", tolerant "tolerant");
dialects!(choices "choices", etcher "etcher", forms "forms", items "items", names "names");
dialects!(overlay "overlay", shapes "shapes", values "values");
dialects!(oven "oven", hot_oven "hot-oven", furnace "furnace", scripted "scripted");
dialects!(random_0 "random-0", random_1 "random-1", random_2 "random-2", random_3 "random-3");
dialects!(reflow "reflow", imported_formats "imported-formats", imported_manual "imported-manual");
dialects!(imported_pfile "imported-pfile");

// As in a program that uses none of it.
mod unused {
    include!(concat!(env!("OUT_DIR"), "/names.rs"));
}

mod unused_dictionary {
    include!(concat!(env!("OUT_DIR"), "/furnace.rs"));
}

// The Rust in each page is compiled and run.
macro_rules! pages {
    ($($module:ident $path:literal),+) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $module {}
    )+};
}

pages!(readme "README.md", tutorial "docs/tutorial.md", rust "docs/rust.md", links "docs/links.md");
pages!(from_logs "docs/from-logs.md", logs "docs/logs.md");
pages!(dictionary_in_rust "docs/dictionary-in-rust.md");
pages!(host "docs/host.md", equipment "docs/equipment.md");

/// The bytes of hex such as `01 02`.
pub fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).expect("hex")).collect()
}
