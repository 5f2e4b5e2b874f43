//! Re-exports types that have been generated elsewhere, instead of generating them again.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use secs_schema::model::{DIALECT_ENUM, MessageDef, Model, Shape};

use super::layout::{self, Export, Piece};
use crate::codec::{Outline, ident};
use crate::parallel;

/// The generated code of another schema.
pub struct External {
    /// Its module, as the user's code names it.
    pub path: String,
    /// Each of its types, with its outline.
    types: HashSet<(Export, String)>,
}

impl External {
    pub fn new(path: String, model: &Model, messages: &[&MessageDef]) -> Self {
        let used = model.used_with_dictionary(messages.iter().copied());
        let tables = model.dictionary.is_given.then(|| secs_schema::tables(model));
        let pieces = layout::pieces(model, messages, &used, tables.as_ref());
        let types = parallel::map(&pieces, || (), |(), piece| describe(model, messages, piece));
        Self { path, types: types.into_iter().flatten().collect() }
    }
}

/// Replaces each type that one of `externals` has with a re-export, and drops the rules that only
/// those types needed.
pub fn apply<'a>(
    model: &Model,
    messages: &[&MessageDef],
    pieces: Vec<Piece<'a>>,
    externals: &[External],
) -> Vec<Piece<'a>> {
    if externals.is_empty() {
        return pieces;
    }
    let find = |(): &(), piece: &Piece<'_>| {
        let described = describe(model, messages, piece)?;
        Some((
            externals.iter().position(|external| external.types.contains(&described))?,
            described.0,
        ))
    };
    let mut result = Vec::new();
    for (found, piece) in parallel::map(&pieces, || (), find).into_iter().zip(pieces) {
        match (found, result.last_mut()) {
            (Some((owner, export)), Some(Piece::Reused(last, run))) if *last == owner => {
                run.push(export);
            }
            (Some((owner, export)), _) => result.push(Piece::Reused(owner, vec![export])),
            (None, _) => result.push(piece),
        }
    }
    let own = result.iter().filter_map(|piece| {
        if let Piece::Message(message) = piece { Some(*message) } else { None }
    });
    let needed = model.used_with_dictionary(own).items;
    result.retain(|piece| !matches!(piece, Piece::Rules(id) if !needed.contains(id)));
    result
}

/// The type that a piece defines, if it defines one, and its outline.
fn describe(
    model: &Model,
    messages: &[&MessageDef],
    piece: &Piece<'_>,
) -> Option<(Export, String)> {
    let rows = &model.dictionary;
    let described = |module, name: &str, write: &dyn Fn(&mut Outline<'_>)| {
        (Export { module, name: name.into(), alias: None }, Outline::of(model, write))
    };
    Some(match *piece {
        Piece::Message(message) => {
            let (export, outline) =
                described(None, &message.name.rust, &|outline| outline.message(message));
            let alias = Some(message.id.to_string()).filter(|id| *id != export.name);
            (Export { alias, ..export }, outline)
        }
        Piece::Type(id) => {
            let definition = &model[id];
            described(definition.home.module(), &definition.name.rust, &|outline| {
                outline.shape(&Shape::Type(id))
            })
        }
        Piece::Codes(id, _) | Piece::Words(id, _) => {
            let name = &model[id].enum_name()?.rust;
            described(model[id].home.module(), name, &|outline| outline.shape(&Shape::Item(id)))
        }
        Piece::Dialect => described(None, DIALECT_ENUM, &|outline| {
            messages.iter().for_each(|each| outline.message(each))
        }),
        Piece::Report(row) => {
            described(Some("reports"), &row.heading.name.rust, &|outline| outline.report(row))
        }
        Piece::Occurrence(row) => {
            described(Some("events"), &row.heading.name.rust, &|outline| outline.occurrence(row))
        }
        Piece::Command(row) => {
            described(Some("commands"), &row.heading.name.rust, &|outline| outline.command(row))
        }
        Piece::Events => described(Some("dictionary"), "Event", &|outline| {
            rows.events.iter().for_each(|row| outline.event(row));
        }),
        Piece::Alarms => described(Some("dictionary"), "Alarm", &|outline| {
            rows.alarms.iter().for_each(|row| outline.heading(&row.heading));
        }),
        Piece::Commands => described(Some("dictionary"), "Command", &|outline| {
            rows.commands.iter().for_each(|row| outline.command(row));
        }),
        _ => return None,
    })
}

fn alias(external: usize) -> Ident {
    format_ident!("extern_{external}")
}

/// Imports each external module at the top level, where a relative path resolves as the user
/// expects.
pub fn imports(externals: &[External]) -> TokenStream {
    let import = |(index, external): (usize, &External)| {
        let path: TokenStream = external.path.parse().expect("the builder has checked the path");
        let alias = alias(index);
        quote!(#[rustfmt::skip] #[allow(unused_imports)] use #path as #alias;)
    };
    externals.iter().enumerate().map(import).collect()
}

/// Emits a run of consecutive re-exports, which all belong to one module.
pub fn exports(external: usize, run: &[Export]) -> TokenStream {
    let (external, module) = (alias(external), run[0].module.map(ident).into_iter());
    let path = quote!(super::#external #(::#module)*);
    // These get a type alias, because `use` would also import a variable's constant of the same
    // name.
    let is_like_a_constant = |export: &&Export| {
        export.module == Some("variables") && !export.name.contains(char::is_lowercase)
    };
    let (aliased, used): (Vec<_>, Vec<_>) = run.iter().partition(is_like_a_constant);
    let aliased = aliased.iter().map(|export| ident(&export.name));
    let used = used
        .iter()
        .flat_map(|export| [&export.name].into_iter().chain(&export.alias))
        .map(|name| ident(name));
    quote! {
        pub use #path::{#(#used),*};
        #(#[doc = " The type of a variable."] pub type #aliased = #path::#aliased;)*
    }
}
