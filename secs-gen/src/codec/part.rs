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
    frame: Frame<'a>,
    /// Each field, with the constant that holds its name and codec.
    fields: Vec<(&'a FieldPlan, Ident)>,
}

/// What surrounds the fields on the wire.
enum Frame<'a> {
    Nothing,
    /// A list of this many.
    Record(TokenStream),
    /// The frame that this `wire::Command` expression describes.
    Command(&'a TokenStream),
}

impl<'a> Part<'a> {
    pub fn command(frame: &'a TokenStream, plan: &'a PartPlan) -> Self {
        let part = Self::new(None, plan, &mut HashSet::from(["COMMAND".into()]));
        Self { frame: Frame::Command(frame), ..part }
    }

    /// `taken` holds the names of the constants so far, because all variants of a type share one
    /// scope.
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
            frame: match plan.layout {
                Layout::Record => Frame::Record(count(plan.fields.len())),
                Layout::Bare | Layout::HeaderOnly => Frame::Nothing,
            },
            fields: plan.fields.iter().map(|field| (field, constant(field))).collect(),
        }
    }

    pub fn constants(&self) -> TokenStream {
        let declare = |(field, constant): &(&FieldPlan, Ident)| {
            let (label, ty, value) = (&field.label, &field.codec.ty, &field.codec.value);
            quote!(const #constant: wire::Field<#ty> = wire::Field::new(#label, #value);)
        };
        let frame = match self.frame {
            Frame::Command(frame) => Some(quote!(const COMMAND: wire::Command<'_> = #frame;)),
            _ => None,
        };
        frame.into_iter().chain(self.fields.iter().map(declare)).collect()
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
        if positional.is_empty() {
            quote!(#path { #(#named),* })
        } else {
            quote!(#path(#(#positional),*))
        }
    }

    pub fn read(&self) -> TokenStream {
        let reads = self.fields.iter().map(|(field, constant)| {
            let binding = binding(field);
            quote_spanned!(field.span=> let #binding = #constant.read(decoder)?;)
        });
        let value = self.pattern();
        match &self.frame {
            Frame::Record(count) => {
                quote!(decoder.begin_record(#count)?; #(#reads)* decoder.end_record(#value))
            }
            Frame::Command(_) => {
                quote!(COMMAND.begin(decoder)?; #(#reads)* COMMAND.end(decoder, #value))
            }
            Frame::Nothing => quote!(#(#reads)* wire::Ok(#value)),
        }
    }

    pub fn check(&self) -> TokenStream {
        let sizes = self.fields.iter().map(|(field, constant)| {
            let value = self.value(field);
            quote_spanned!(field.span=> #constant.check(#value, findings))
        });
        match (&self.frame, self.fields.len()) {
            (Frame::Record(_), _) => quote!(wire::record_size([#(#sizes),*])),
            (Frame::Command(_), _) => quote!(COMMAND.size([#(#sizes),*])),
            (Frame::Nothing, 0) => quote!(0),
            (Frame::Nothing, _) => quote!(#(#sizes)*),
        }
    }

    pub fn write(&self) -> TokenStream {
        let writes = self.fields.iter().map(|(field, constant)| {
            let value = self.value(field);
            quote_spanned!(field.span=> #constant.write(#value, out);)
        });
        match &self.frame {
            Frame::Record(count) => quote!(wire::write_record(#count, out); #(#writes)*),
            Frame::Command(_) => quote!(COMMAND.write(out, |out| { #(#writes)* });),
            Frame::Nothing => quote!(#(#writes)*),
        }
    }

    /// Emits the body of `Show`. A record omits a field that is always an empty list, but a variant
    /// is always shown by name.
    pub fn show(&self) -> TokenStream {
        let is_shown =
            |field: &FieldPlan| self.variant.is_some() || !matches!(field.member, Member::None);
        let entries =
            self.fields.iter().filter(|(field, _)| is_shown(field)).map(|(field, constant)| {
                let value = self.value(field);
                quote!(#constant.show(#value))
            });
        quote!(wire::Plain::map([#(#entries),*]))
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
