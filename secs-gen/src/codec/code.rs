//! `impl Code`, and the conversions of an enum of codes.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use secs_schema::model::CodeDef;

use super::rules::integer;

pub struct CodePlan<'a> {
    pub name: Ident,
    pub raw: TokenStream,
    pub rules: TokenStream,
    pub variants: Vec<(Ident, &'a CodeDef)>,
    /// The variant that holds any other value.
    pub other: Ident,
}

impl ToTokens for CodePlan<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { name, raw, rules, other, .. } = self;
        let codes = || self.variants.iter().map(|(_, code)| code);
        let variants: Vec<_> = self.variants.iter().map(|(variant, _)| variant).collect();
        let values: Vec<_> = codes().map(|code| integer(code.value)).collect();
        let names = codes().map(|code| &code.name.written);
        let successes = codes().filter(|code| code.success).map(|code| integer(code.value));
        tokens.extend(quote! {
            impl secs::Code for #name {
                type Raw = #raw;
                const RULES: wire::Rules<'static> = #rules;
                const NAMES: &'static [(#raw, &'static str)] = &[#((#values, #names)),*];
                const SUCCESS: &'static [#raw] = &[#(#successes),*];

                #[inline]
                fn from_raw(raw: #raw) -> Self {
                    match raw {
                        #(#values => Self::#variants,)*
                        _ => Self::#other(raw),
                    }
                }

                #[inline]
                fn raw(self) -> #raw {
                    match self {
                        #(Self::#variants => #values,)*
                        Self::#other(raw) => raw,
                    }
                }
            }

            impl ::core::fmt::Display for #name {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    wire::display_code(*self, f)
                }
            }
        });
    }
}
