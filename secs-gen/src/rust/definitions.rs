//! The struct or enum for each message, record, choice and table of codes.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use secs_runtime::Role;
use secs_schema::model::{
    Body, Codes, Field, Home, ItemId, Layout, MessageDef, Name, OTHER_VARIANT, Shape, TypeId,
    TypeKind,
};

use super::{Emitter, docs};
use crate::codec::{
    self, Arrangement, CodePlan, Codec, FieldPlan, Member, MessagePlan, PartPlan, WirePlan, ident,
};

impl Emitter<'_> {
    pub(super) fn message(&self, message: &MessageDef) -> TokenStream {
        let name = ident(&message.name.rust);
        let (definition, arrangement) = match message.bodies.as_slice() {
            [body] => self.structure(&name, body.layout, &body.fields, Home::Messages),
            bodies => self.by_sender(&name, bodies),
        };
        let wire = WirePlan {
            also_header_only: message.also_header_only,
            also_empty_list: message.also_empty_list,
            ..WirePlan::new(name.clone(), arrangement)
        };
        let reply = message.reply_id().and_then(|id| self.model.message(id));
        let reply_type = reply.map(|reply| ident(&reply.name.rust));
        let plan = MessagePlan {
            by_sender: message.has_body_per_sender(),
            reply_type: reply_type.map(|reply| quote!(#reply)),
            ..MessagePlan::of(self.model, message, name.clone())
        };
        // This is a re-export, because a type alias cannot be used as the value of a unit struct.
        let alias = ident(&message.id.to_string());
        let alias = (alias != name).then(|| quote!(pub use self::#name as #alias;));
        let (doc, derives) = (docs::message(message), self.derives(Home::Messages, quote!()));
        let methods = plan.verdict.map(|_| self.verdict_methods(message, &name));
        quote!(#doc #derives #definition #alias #plan #methods #wire)
    }

    /// Emits the code that makes the methods of `secs::ack` available on a reply with an
    /// acknowledge code.
    fn verdict_methods(&self, message: &MessageDef, name: &Ident) -> TokenStream {
        let code = |body: &Body| {
            body.fields.iter().find_map(|field| match field.shape {
                Shape::Item(id) if self.model[id].has_successes() => {
                    Some((ident(&field.name.rust), self.model[id].enum_name()?))
                }
                _ => None,
            })
        };
        match Vec::from_iter(message.bodies.iter().map(code)).as_slice() {
            [Some((host, code)), Some((equipment, same))] if code == same => {
                let code = ident(&code.rust);
                quote! {
                    impl secs::ack::AckCode for #name {
                        type Code = #code;

                        fn ack_code(&self) -> #code {
                            match *self {
                                Self::Host { #host, .. } => #host,
                                Self::Equipment { #equipment, .. } => #equipment,
                            }
                        }
                    }

                    wire::lend_methods!(#name, dyn secs::ack::AckCode<Code = #code>);
                }
            }
            _ => quote!(wire::lend_methods!(#name, dyn secs::ack::Acknowledgement);),
        }
    }

    pub(super) fn definition(&self, id: TypeId) -> TokenStream {
        let definition = &self.model[id];
        let (name, home) = (ident(&definition.name.rust), definition.home);
        let (tokens, arrangement) = match definition.kind {
            TypeKind::Record => self.structure(&name, Layout::Record, &definition.fields, home),
            TypeKind::OneOf => self.one_of(&name, &definition.fields, home),
        };
        let shape = Some(codec::shape_mark(self.model, id));
        let serialize = self.plain_serde(home, &name, quote!(wire::Show::show(self)));
        // `Show` is implemented even if this dictionary does not use the type, because a schema
        // that reuses the type may need it.
        let show = self.serde;
        let wire = WirePlan { shape, show, ..WirePlan::new(name.clone(), arrangement) };
        let (doc, derives) = (docs::definition(definition), self.derives(home, quote!()));
        quote!(#doc #derives #tokens #serialize wire::shape_conversions!(#name); #wire)
    }

    pub(super) fn codes(&self, id: ItemId, codes: &Codes) -> TokenStream {
        let item = &self.model[id];
        let plan = CodePlan {
            name: ident(&codes.name.rust),
            raw: codec::number_type(item.format),
            rules: self.names.item_codec(self.model, id),
            variants: codes.table.iter().map(|code| (ident(&code.name.rust), code)).collect(),
            other: ident(OTHER_VARIANT),
        };
        let variants = plan.variants.iter().map(|(variant, code)| {
            let (doc, rename) = (docs::code(code), self.rename(item.home, &code.name));
            quote!(#doc #rename #variant,)
        });
        let CodePlan { name, raw, other, .. } = &plan;
        let (doc, derives) = (docs::codes(item), self.derives(item.home, quote!(Copy, Eq, Hash)));
        let serialize = self.plain_serde(item.home, name, quote!(wire::Plain::scalar(*self)));
        quote! {
            #doc
            #derives
            pub enum #name {
                #(#variants)*
                #[doc = " A code that the schema does not list."]
                #other(#raw),
            }
            #plan
            wire::code_conversions!(#name, #raw);
            #serialize
        }
    }

    pub(super) fn derives(&self, home: Home, more: TokenStream) -> TokenStream {
        let serde = (self.serde && home == Home::Messages).then(|| {
            quote! {
                #[derive(wire::serde::Serialize, wire::serde::Deserialize)]
                #[serde(crate = "wire::serde")]
            }
        });
        let more = (!more.is_empty()).then(|| quote!(, #more));
        quote!(#[derive(Debug, Clone, PartialEq #more)] #serde)
    }

    /// The dictionary's own types are serialized as `plain`, and not by serde's derive.
    pub(super) fn plain_serde(
        &self,
        home: Home,
        name: &Ident,
        plain: TokenStream,
    ) -> Option<TokenStream> {
        self.serialize(name, plain).filter(|_| home != Home::Messages)
    }

    pub(super) fn serialize(&self, name: &Ident, plain: TokenStream) -> Option<TokenStream> {
        self.serde.then(|| quote! {
            impl wire::serde::Serialize for #name {
                fn serialize<_S>(&self, serializer: _S) -> ::core::result::Result<_S::Ok, _S::Error>
                where
                    _S: wire::serde::Serializer,
                {
                    wire::serde::Serialize::serialize(&#plain, serializer)
                }
            }
        })
    }

    /// Keeps the schema's spelling for serde.
    fn rename(&self, home: Home, name: &Name) -> Option<TokenStream> {
        let written = &name.written;
        (self.serde && home == Home::Messages && ident(&name.rust) != written)
            .then(|| quote!(#[serde(rename = #written)]))
    }

    fn structure(
        &self,
        name: &Ident,
        layout: Layout,
        fields: &[Field],
        home: Home,
    ) -> (TokenStream, Arrangement) {
        let definition = match self.declarations(fields, &quote!(pub), home) {
            Some(declarations) => quote!(pub struct #name #declarations),
            // Braces are used because a unit struct is also a value, whose name could clash with a
            // variable's constant.
            None if home == Home::Variables => quote!(pub struct #name {}),
            None => quote!(pub struct #name;),
        };
        (definition, Arrangement::Struct(self.part(layout, fields)))
    }

    fn by_sender(&self, name: &Ident, bodies: &[Body]) -> (TokenStream, Arrangement) {
        let variant = |body: &Body| {
            let sender = body.sender.unwrap_or(Role::Host);
            let variant = ident(&format!("{sender:?}"));
            let doc = format!(" The body that the {sender} sends.");
            let fields = self.declarations(&body.fields, &quote!(), Home::Messages);
            (
                quote!(#[doc = #doc] #variant #fields),
                (variant, self.part(body.layout, &body.fields)),
            )
        };
        let (declarations, plans): (Vec<_>, _) = bodies.iter().map(variant).unzip();
        (quote!(pub enum #name { #(#declarations),* }), Arrangement::BySender(plans))
    }

    fn one_of(&self, name: &Ident, variants: &[Field], home: Home) -> (TokenStream, Arrangement) {
        let variant = |field: &Field| {
            let variant = ident(&field.name.rust);
            let (doc, rename) = (docs::field(self.model, field), self.rename(home, &field.name));
            let value = self.names.rust_type(self.model, &field.shape, Some(home));
            let value = (field.shape != Shape::Empty).then(|| quote!((#value)));
            (
                quote!(#doc #rename #variant #value),
                (variant, self.field(field, Member::Position(0))),
            )
        };
        let (declarations, plans): (Vec<_>, Vec<_>) = variants.iter().map(variant).unzip();
        (quote!(pub enum #name { #(#declarations),* }), Arrangement::one_of(plans))
    }

    /// The braces and fields of a struct or a variant, if it has any fields.
    fn declarations(
        &self,
        fields: &[Field],
        visibility: &TokenStream,
        home: Home,
    ) -> Option<TokenStream> {
        let declare = |field: &Field| {
            let (doc, rename) = (docs::field(self.model, field), self.rename(home, &field.name));
            let name = ident(&field.name.rust);
            let value = self.names.rust_type(self.model, &field.shape, Some(home));
            quote!(#doc #rename #visibility #name: #value)
        };
        let stored: Vec<_> =
            fields.iter().filter(|field| field.shape != Shape::Empty).map(declare).collect();
        (!stored.is_empty()).then(|| quote!({ #(#stored),* }))
    }

    pub(super) fn codec(&self, shape: &Shape) -> Codec {
        Codec::of(self.model, shape, &|id| self.names.item_codec(self.model, id))
    }

    fn part(&self, layout: Layout, fields: &[Field]) -> PartPlan {
        let plan = |field: &Field| self.field(field, Member::Named(ident(&field.name.rust)));
        PartPlan { layout, fields: fields.iter().map(plan).collect() }
    }

    fn field(&self, field: &Field, member: Member) -> FieldPlan {
        FieldPlan {
            label: field.name.written.clone(),
            member: if field.shape == Shape::Empty { Member::None } else { member },
            codec: self.codec(&field.shape),
            span: Span::call_site(),
        }
    }
}
