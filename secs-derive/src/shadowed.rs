//! The emitter's code imports `secs` and `wire`, which would hide a user's modules of those names.

use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote};
use secs_gen::codec::IMPORTED;

/// The modules that a user's paths start with, and that need an alias.
#[derive(Default)]
pub struct Shadowed(Vec<Ident>);

impl Shadowed {
    /// Rewrites each path in `input` that starts with a shadowed module to use the module's alias.
    pub fn rename(&mut self, input: TokenStream) -> TokenStream {
        let trees: Vec<_> = input.into_iter().collect();
        let is_separator = |at: usize| {
            matches!(trees.get(at), Some(TokenTree::Punct(colon))
                if colon.as_char() == ':' && colon.spacing() == Spacing::Joint)
        };
        let starts_path = |at: usize| is_separator(at + 1) && !(at >= 2 && is_separator(at - 2));
        let rename = |(at, tree): (usize, &TokenTree)| match tree {
            TokenTree::Group(group) => {
                let mut renamed = Group::new(group.delimiter(), self.rename(group.stream()));
                renamed.set_span(group.span());
                renamed.into()
            }
            TokenTree::Ident(name)
                if starts_path(at) && IMPORTED.iter().any(|imported| name == imported) =>
            {
                if !self.0.contains(name) {
                    self.0.push(name.clone());
                }
                alias(name).into()
            }
            other => other.clone(),
        };
        trees.iter().enumerate().map(rename).collect()
    }

    /// The imports of the aliases. They belong in a scope that encloses the emitter's own imports.
    pub fn imports(&self) -> TokenStream {
        let (names, aliases) = (&self.0, self.0.iter().map(alias));
        quote!(#(use #names as #aliases;)*)
    }
}

fn alias(name: &Ident) -> Ident {
    format_ident!("__your_{name}", span = name.span())
}
