//! Tokens as formatted source, with no need for rustfmt.

use proc_macro2::TokenStream;
use quote::quote;

pub fn file(tokens: TokenStream) -> String {
    let file = syn::parse2(tokens).expect("the emitters write valid Rust for any resolved model");
    with_blank_lines(&prettyplease::unparse(&file))
}

/// Formats a module without its closing brace.
pub fn unclosed(module: TokenStream) -> String {
    let mut source = file(module);
    source.truncate(source.len() - "}\n".len());
    source
}

/// Items, indented and wrapped as they are in a module.
pub fn inside_module(items: TokenStream) -> String {
    unclosed(quote!(mod m { #items })).split_off("mod m {\n".len())
}

/// prettyplease leaves no line between items, which makes a snapshot hard to read.
fn with_blank_lines(source: &str) -> String {
    let mut spaced = String::with_capacity(source.len() + source.len() / 16);
    let mut after_item = false;
    for line in source.lines() {
        let text = line.trim_start();
        let starts_item = ["///", "#[", "impl ", "fn ", "pub use ", "const _"]
            .iter()
            .any(|start| text.starts_with(start))
            || text.split_once("!(").is_some_and(|(path, _)| path.starts_with("wire::"));
        if after_item && starts_item {
            spaced.push('\n');
        }
        after_item = !text.starts_with("///") && text.ends_with(['}', ';']);
        spaced.extend([line, "\n"]);
    }
    spaced
}
