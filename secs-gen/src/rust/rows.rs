//! The constant or struct for each row of the dictionary, and the enum of an item's allowed texts.

use heck::ToShoutySnakeCase;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use secs_schema::model::{
    Class, CommandDef, EventDef, Field, Home, ItemDef, OTHER_VARIANT, ReportDef, Shape,
    VariableDef, Words,
};

use super::{Emitter, docs};
use crate::codec::{self, Carriage, CommandPlan, FieldPlan, Member, ReportPlan, ident};

pub(super) fn shape_constant(index: usize) -> Ident {
    format_ident!("SHAPE_{index}")
}

fn constant(variable: &VariableDef) -> Ident {
    ident(&variable.heading.name.written.to_shouty_snake_case())
}

impl Emitter<'_> {
    pub(super) fn shape(&self, index: usize, shape: &Shape) -> TokenStream {
        let (name, codec) = (shape_constant(index), self.codec(shape).value);
        let value = self.names.rust_type(self.model, shape, None);
        quote!(pub const #name: wire::Typed<#value> = &#codec;)
    }

    pub(super) fn variable(&self, variable: &VariableDef, shape: usize) -> TokenStream {
        let kind =
            if variable.class == Class::Constant { quote!(Constant) } else { quote!(Variable) };
        let value = self.names.rust_type(self.model, &variable.shape, Some(Home::Variables));
        let (doc, name) = (docs::variable(self.model, variable), constant(variable));
        let (id, title) = (codec::id(&variable.heading.id), &variable.heading.name.written);
        let shape = shape_constant(shape);
        quote! {
            #doc
            pub const #name: secs::dictionary::#kind<#value> =
                secs::dictionary::#kind::new(#id, #title, shapes::#shape);
        }
    }

    pub(super) fn report(&self, report: &ReportDef) -> TokenStream {
        let (name, plan) =
            (ident(&report.heading.name.rust), ReportPlan { model: self.model, report });
        let (declarations, fields) = self.carried(&plan.fields(), None, |_| Carriage::Reading);
        let variables =
            report.variables.iter().map(|&index| &self.model.dictionary.variables[index]);
        let docs = variables.map(|variable| docs::variable(self.model, variable));
        let (doc, serialize) = (docs::row("Report", &report.heading, None), self.shown(&name));
        let implementations = plan.implement(name.clone(), fields, self.serde);
        quote! {
            #doc
            #[derive(Debug, Clone, PartialEq, Default)]
            pub struct #name { #(#docs #declarations),* }
            #serialize
            #implementations
        }
    }

    pub(super) fn command(&self, command: &CommandDef) -> TokenStream {
        let name = ident(&command.heading.name.rust);
        let plan = CommandPlan { model: self.model, command };
        let here = Some(Home::Commands);
        let parameters = plan.fields();
        let (declarations, fields) = self.carried(&parameters, here, |index| plan.carriage(index));
        let docs = parameters.iter().map(|field| docs::field(self.model, field));
        let reply = self.model.message(command.message).and_then(|message| message.reply_id());
        let reply = reply.map(|id| ident(&id.to_string())).map(|id| quote!(super::#id));
        let sent = format!("It is sent in {}.", command.message);
        let (doc, serialize) =
            (docs::row("Command", &command.heading, Some(&sent)), self.shown(&name));
        let implementations = plan.implement(name.clone(), fields, reply, self.serde);
        let body = body(docs.zip(declarations).map(|(doc, field)| quote!(#doc #field)));
        quote! {
            #doc
            #[derive(Debug, Clone, PartialEq)]
            pub struct #name #body
            #serialize
            #implementations
        }
    }

    /// Emits the struct of an event. It derives few traits, because there may be thousands of
    /// events.
    pub(super) fn occurrence(&self, event: &EventDef) -> TokenStream {
        let data = event.data.iter().map(|&index| &self.model.dictionary.variables[index]);
        let member = |variable: &VariableDef| ident(&super::snake(&variable.heading));
        let declare = |variable: &VariableDef| {
            let (doc, member) = (docs::variable(self.model, variable), member(variable));
            let value = self.names.rust_type(self.model, &variable.shape, None);
            quote!(#doc pub #member: #value)
        };
        let body = body(data.clone().map(declare));
        let (members, constants) = (data.clone().map(member), data.map(constant));
        let (name, id) = (ident(&event.heading.name.rust), codec::id(&event.heading.id));
        let doc = docs::row("Event", &event.heading, None);
        quote! {
            #doc
            #[derive(Debug)]
            pub struct #name #body

            impl secs::dictionary::Occurrence for #name {
                fn capture(&self) -> secs::dictionary::Capture {
                    secs::dictionary::Capture::new(#id) #(.with(variables::#constants, &self.#members))*
                }
            }
        }
    }

    pub(super) fn words(&self, item: &ItemDef, words: &Words) -> TokenStream {
        let (name, other) = (ident(&words.name.rust), ident(OTHER_VARIANT));
        let variants: Vec<_> = words.variants.iter().map(|variant| ident(variant)).collect();
        let (texts, indices) = (&item.values, (0..variants.len()).map(syn::Index::from));
        let (doc, each) = (docs::words(item), texts.iter().map(|text| docs::word(text)));
        let serialize = self.serialize(&name, quote!(wire::Word::text(self)));
        let option = quote!(::core::option::Option);
        quote! {
            #doc
            #[derive(Debug, Clone, PartialEq, Eq, Hash)]
            pub enum #name {
                #(#each #variants,)*
                #[doc = " A text that the schema does not allow."]
                #other(secs::Text),
            }

            impl wire::Word for #name {
                fn from_text(index: #option<usize>, text: secs::Text) -> #option<Self> {
                    #option::Some(match index.unwrap_or(usize::MAX) {
                        #(#indices => Self::#variants,)*
                        _ => Self::#other(text),
                    })
                }

                fn text(&self) -> secs::Text {
                    match self {
                        #(Self::#variants => #texts.into(),)*
                        Self::#other(text) => text.clone(),
                    }
                }
            }

            impl ::core::fmt::Display for #name {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    wire::display_word(self, f)
                }
            }

            #serialize
        }
    }

    fn shown(&self, name: &Ident) -> Option<TokenStream> {
        self.serialize(name, quote!(wire::Show::show(self)))
    }

    /// The declaration and the plan of each field of a report or a command.
    fn carried(
        &self,
        fields: &[Field],
        here: Option<Home>,
        carriage: impl Fn(usize) -> Carriage,
    ) -> (Vec<TokenStream>, Vec<FieldPlan>) {
        let both = |(index, field): (usize, &Field)| {
            let (carriage, member) = (carriage(index), ident(&field.name.rust));
            let mut value = self.names.rust_type(self.model, &field.shape, here);
            if let Some(container) = carriage.container(self.names.option()) {
                value = quote!(#container<#value>);
            }
            let plan = FieldPlan {
                label: field.name.written.clone(),
                member: Member::Named(member.clone()),
                codec: carriage.codec(self.codec(&field.shape)),
                span: Span::call_site(),
            };
            (quote!(pub #member: #value), plan)
        };
        fields.iter().enumerate().map(both).unzip()
    }
}

/// The body of a struct: its fields in braces, or `;` if it has none.
fn body(declarations: impl ExactSizeIterator<Item = TokenStream>) -> TokenStream {
    if declarations.len() == 0 { quote!(;) } else { quote!({ #(#declarations),* }) }
}
