//! The statements that read, check and write the fields of a struct or of one variant.

use std::collections::HashSet;

use heck::ToShoutySnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use secs_schema::model::Layout;

use super::rules::count;
use super::{FieldPlan, Member, PartPlan};

pub struct Part<'a> {
    variant: Option<&'a Ident>,
    /// The number of fields, if a list holds them.
    record: Option<TokenStream>,
    /// Each field, with the constant that holds its name and codec.
    fields: Vec<(&'a FieldPlan, Ident)>,
}

impl<'a> Part<'a> {
    /// `taken` holds the constants' names so far, as one type's variants share a scope.
    pub fn new(
        variant: Option<&'a Ident>,
        plan: &'a PartPlan,
        taken: &mut HashSet<String>,
    ) -> Self {
        // A user's field may be in capitals, and a binding cannot have a constant's name.
        let bindings = plan.fields.iter().map(|field| binding(field).to_string());
        taken.extend(bindings.filter(|name| name.starts_with(char::is_uppercase)));
        let mut constant = |field: &FieldPlan| {
            let mut name = field.label.to_shouty_snake_case();
            if !name.starts_with(|first: char| first.is_ascii_uppercase()) || !name.is_ascii() {
                name = format!("FIELD_{}", taken.len());
            }
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            Ident::new(&name, field.span)
        };
        Self {
            variant,
            record: (plan.layout == Layout::Record).then(|| count(plan.fields.len())),
            fields: plan.fields.iter().map(|field| (field, constant(field))).collect(),
        }
    }

    pub fn constants(&self) -> TokenStream {
        let declare = |(field, constant): &(&FieldPlan, Ident)| {
            let (label, ty, value) = (&field.label, &field.codec.ty, &field.codec.value);
            quote!(const #constant: wire::Field<#ty> = wire::Field::new(#label, #value);)
        };
        self.fields.iter().map(declare).collect()
    }

    /// The type or variant with a binding for each field, to build it or to match it.
    pub fn pattern(&self) -> TokenStream {
        let path = self.variant.map_or(quote!(Self), |variant| quote!(Self::#variant));
        let (mut named, mut positional) = (Vec::new(), Vec::new());
        for (field, _) in &self.fields {
            match (&field.member, binding(field)) {
                (Member::Named(name), value) if *name == value.to_string() => named.push(value),
                (Member::Named(name), value) => named.push(quote!(#name: #value)),
                (Member::Position(_), value) => positional.push(value),
                (Member::None, _) => {}
            }
        }
        match positional.is_empty() {
            true => quote!(#path { #(#named),* }),
            false => quote!(#path(#(#positional),*)),
        }
    }

    pub fn read(&self) -> TokenStream {
        let reads = self.fields.iter().map(|(field, constant)| {
            let binding = binding(field);
            quote_spanned!(field.span=> let #binding = #constant.read(decoder)?;)
        });
        let value = self.pattern();
        match &self.record {
            Some(count) => {
                quote!(decoder.begin_record(#count)?; #(#reads)* decoder.end_record(#value))
            }
            None => quote!(#(#reads)* wire::Ok(#value)),
        }
    }

    pub fn check(&self) -> TokenStream {
        let sizes = self.fields.iter().map(|(field, constant)| {
            let value = self.value(field);
            quote_spanned!(field.span=> #constant.check(#value, findings))
        });
        match (&self.record, self.fields.len()) {
            (Some(_), _) => quote!(wire::record_size([#(#sizes),*])),
            (None, 0) => quote!(0),
            (None, _) => quote!(#(#sizes)*),
        }
    }

    pub fn write(&self) -> TokenStream {
        let count = self.record.iter();
        let writes = self.fields.iter().map(|(field, constant)| {
            let value = self.value(field);
            quote_spanned!(field.span=> #constant.write(#value, out);)
        });
        quote!(#(wire::write_record(#count, out);)* #(#writes)*)
    }

    /// A reference to a field's value: from `self`, or from the pattern of a `match` arm.
    fn value(&self, field: &FieldPlan) -> TokenStream {
        let this = quote!(self);
        match &field.member {
            Member::None => quote!(&()),
            _ if self.variant.is_some() => binding(field),
            Member::Named(name) => quote_spanned!(field.span=> &#this.#name),
            Member::Position(index) => {
                let index = syn::Index::from(*index);
                quote_spanned!(field.span=> &#this.#index)
            }
        }
    }
}

fn binding(field: &FieldPlan) -> TokenStream {
    const PARAMETERS: [&str; 3] = ["decoder", "findings", "out"];
    match &field.member {
        Member::Named(name) if PARAMETERS.iter().any(|parameter| name == parameter) => {
            format_ident!("{name}_").into_token_stream()
        }
        Member::Named(name) => name.to_token_stream(),
        Member::Position(0) => quote!(value),
        Member::Position(index) => format_ident!("value_{index}").into_token_stream(),
        Member::None => quote!(()),
    }
}
