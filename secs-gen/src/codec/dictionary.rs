//! Emits the code for reports and commands, whose fields have special encodings.

use std::collections::HashSet;

use heck::ToSnakeCase;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use secs_runtime::dictionary::{Id, Notation};
use secs_runtime::{Format, Item};
use secs_schema::model::{CommandDef, Field, Heading, Layout, Model, Name, ReportDef, Shape};

use super::rules::{count, integer};
use super::{Arrangement, Codec, FieldPlan, MessagePlan, PartPlan, WirePlan};

/// How a field of a report or a command is encoded.
#[derive(Clone)]
pub enum Carriage {
    /// A report's value, in a `Reading`.
    Reading,
    /// A report's value, in a user's type that cannot represent a missing or wrong value.
    Required,
    /// A command's parameter, which is sent after the encoded `name`. An optional parameter is an
    /// `Option`.
    Parameter { name: Vec<u8>, required: bool },
}

impl Carriage {
    pub fn codec(&self, Codec { ty, value }: Codec) -> Codec {
        let reported = quote!(wire::Reported(#value));
        let (ty, value) = match self {
            Self::Reading => (quote!(wire::Reported<#ty>), reported),
            Self::Required => (quote!(wire::Required<#ty>), quote!(wire::Required(#reported))),
            Self::Parameter { name, required } => {
                let name = Literal::byte_string(name);
                let parameter = quote!(wire::Parameter::new(#name, #value));
                if *required {
                    (quote!(wire::Parameter<'_, #ty>), parameter)
                } else {
                    (quote!(wire::Omissible<'_, #ty>), quote!(wire::Omissible(#parameter)))
                }
            }
        };
        Codec { ty, value }
    }

    /// The path of the type that wraps the value, if there is one. `option` is the path to use for
    /// `Option`.
    pub fn container(&self, option: &TokenStream) -> Option<TokenStream> {
        match self {
            Self::Reading => Some(quote!(secs::dictionary::Reading)),
            Self::Parameter { required: false, .. } => Some(option.clone()),
            Self::Required | Self::Parameter { .. } => None,
        }
    }
}

/// A constant expression of an ID.
pub fn id(id: &Id) -> TokenStream {
    match (id.as_number().map(integer), id.as_text()) {
        (Some(number), _) => quote!(secs::dictionary::Id::number(#number)),
        (_, text) => quote!(secs::dictionary::Id::text(#text)),
    }
}

fn field(heading: &Heading, shape: &Shape) -> Field {
    let written = heading.name.written.clone();
    let name = Name { rust: written.to_snake_case(), written };
    Field { name, doc: heading.doc.clone(), shape: shape.clone() }
}

pub struct ReportPlan<'a> {
    pub model: &'a Model,
    pub report: &'a ReportDef,
}

impl ReportPlan<'_> {
    /// Returns the report's fields. If a variable is listed again, its field's name gets an
    /// underscore.
    pub fn fields(&self) -> Vec<Field> {
        let mut taken = HashSet::new();
        let distinct = |&index: &usize| {
            let variable = &self.model.dictionary.variables[index];
            let mut field = field(&variable.heading, &variable.shape);
            while !taken.insert(super::ident(&field.name.rust).to_string()) {
                field.name.rust.push('_');
            }
            field
        };
        self.report.variables.iter().map(distinct).collect()
    }

    /// `impl Report` and the codec, for the struct called `name`.
    pub fn implement(&self, name: Ident, fields: Vec<FieldPlan>, show: bool) -> TokenStream {
        let (own, title) = (id(&self.report.heading.id), &self.report.heading.name.written);
        let variables = self.report.variables.iter();
        let variables =
            variables.map(|&index| id(&self.model.dictionary.variables[index].heading.id));
        let part = PartPlan { layout: Layout::Record, fields };
        let wire = WirePlan { show, ..WirePlan::new(name.clone(), Arrangement::Struct(part)) };
        quote! {
            impl secs::dictionary::Report for #name {
                const ID: secs::dictionary::Id = #own;
                const NAME: &'static str = #title;
                const VARIABLES: &'static [secs::dictionary::Id] = &[#(#variables),*];
            }
            #wire
        }
    }
}

pub struct CommandPlan<'a> {
    pub model: &'a Model,
    pub command: &'a CommandDef,
}

impl CommandPlan<'_> {
    pub fn fields(&self) -> Vec<Field> {
        self.command
            .parameters
            .iter()
            .map(|parameter| field(&parameter.heading, &parameter.shape))
            .collect()
    }

    pub fn carriage(&self, index: usize) -> Carriage {
        let parameter = &self.command.parameters[index];
        let name = self.item("CPNAME", &parameter.heading.id);
        Carriage::Parameter { name, required: parameter.required }
    }

    /// `impl RemoteCommand`, `Message` and perhaps `Request`, for the struct called `name`.
    pub fn implement(
        &self,
        name: Ident,
        fields: Vec<FieldPlan>,
        reply_type: Option<TokenStream>,
        show: bool,
    ) -> TokenStream {
        let CommandDef { heading, message, parameters, .. } = self.command;
        let carrier = self.model.message(*message).expect("a command's message is defined");
        let plan = MessagePlan { reply_type, ..MessagePlan::of(self.model, carrier, name.clone()) };
        let (function, head) =
            (count(message.function().into()), Literal::byte_string(&self.head()));
        let names = parameters
            .iter()
            .map(|parameter| Literal::byte_string(&self.item("CPNAME", &parameter.heading.id)));
        let frame = quote!(wire::Command::new(#function, #head, &[#(#names),*]));
        let arrangement = Arrangement::Command(frame, PartPlan { layout: Layout::Record, fields });
        let wire = WirePlan { show, ..WirePlan::new(name.clone(), arrangement) };
        let own = id(&heading.id);
        quote! {
            impl secs::dictionary::RemoteCommand for #name {
                const ID: secs::dictionary::Id = #own;
            }
            #plan
            #wire
        }
    }

    /// The bytes that are sent before the parameters.
    fn head(&self) -> Vec<u8> {
        let list = |children| vec![Format::List.code() << 2 | 1, children];
        let name = self.item("RCMD", &self.command.heading.id);
        match self.command.message.function() {
            41 => [list(2), name].concat(),
            49 => {
                let object = self.item("OBJSPEC", &self.command.object.as_str().into());
                [list(4), self.item("DATAID", &0.into()), object, name].concat()
            }
            _ => name,
        }
    }

    fn item(&self, item: &str, id: &Id) -> Vec<u8> {
        let item = self.model.notation(item).item(id).or_else(|| Notation::ANY.item(id));
        item.as_ref().and_then(|item| Item::encode(item).ok()).unwrap_or_default()
    }
}
