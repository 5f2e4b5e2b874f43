//! Messages, records and choices that a schema describes.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use secs_gen::codec::{
    self, Arrangement, Codec, FieldPlan, Member, MessagePlan, PartPlan, WirePlan,
};
use secs_runtime::{MessageId, Role};
use secs_schema::model::{Field, Layout, Model, Shape, TypeKind};
use syn::spanned::Spanned;
use syn::{DeriveInput, Error, Ident, LitStr, Result, Type};

use crate::attributes::Attributes;
use crate::input::{Kind, Slot, all, check_reply, sender, slots};
use crate::schema::suggestion;

pub fn message(input: &DeriveInput, attributes: Attributes, model: &Model) -> Result<TokenStream> {
    let attributes =
        attributes.allow(&["schema", "message", "from", "reply"], "a message with a schema")?;
    let named: LitStr = attributes.require("message", &input.ident)?;
    let fail = |message: String| Error::new(named.span(), message);
    let id = named.value().parse::<MessageId>().map_err(|why| fail(why.to_string()))?;
    let message = model.message(id).ok_or_else(|| fail(format!("`{}` has no {id}", model.name)))?;
    let sender = sender(&attributes)?;
    match sender {
        Some(sender) if !message.direction.allows(sender) => {
            return Err(fail(format!("the {sender} does not send {id}")));
        }
        None if message.has_body_per_sender() => {
            return Err(fail(format!(
                "{id} has a body for each sender; choose with `from = \"host\"` or `from = \"equipment\"`"
            )));
        }
        _ => {}
    }
    let reply = attributes.get::<Type>("reply")?;
    let reply_check = match &reply {
        Some(reply) if message.reply_id().is_none() => {
            return Err(Error::new_spanned(reply, format!("{id} has no reply")));
        }
        Some(reply) => Some(check_reply(reply, id)?),
        None => None,
    };

    let body = message.body(sender.unwrap_or(Role::Host));
    let (fields, checks) =
        Matcher::new(input, Kind::Message, model, id.to_string())?.fields(&body.fields)?;
    let part = PartPlan { layout: body.layout, fields };
    let wire = WirePlan {
        also_header_only: message.also_header_only,
        also_empty_list: message.also_empty_list,
        ..WirePlan::new(input.ident.clone(), Arrangement::Struct(part))
    };
    let plan = MessagePlan {
        direction: sender.map_or(message.direction, Into::into),
        reply_type: reply.map(ToTokens::into_token_stream),
        ..MessagePlan::of(message, input.ident.clone())
    };
    Ok(quote!(#checks #reply_check #plan #wire))
}

pub fn shape(
    input: &DeriveInput,
    attributes: Attributes,
    model: &Model,
    kind: Kind,
) -> Result<TokenStream> {
    let attributes = attributes.allow(&["schema", "shape"], "a record or choice")?;
    let named: LitStr = attributes.require("shape", &input.ident)?;
    let (wanted, word) = match kind {
        Kind::Choice => (TypeKind::OneOf, "`one_of`"),
        _ => (TypeKind::Record, "record"),
    };
    let candidates = || model.types().map(|(_, each)| each).filter(|each| each.kind == wanted);
    let name = named.value();
    let definition =
        candidates().find(|each| [&each.name.written, &each.name.rust].contains(&&name));
    let definition = definition.ok_or_else(|| {
        let hint = suggestion(&name, candidates().map(|each| &each.name.rust));
        Error::new(named.span(), format!("`{}` has no {word} named `{name}`{hint}", model.name))
    })?;

    let matcher = Matcher::new(input, kind, model, format!("`{name}`"))?;
    let (fields, checks) = matcher.fields(&definition.fields)?;
    let arrangement = match wanted {
        TypeKind::Record => Arrangement::Struct(PartPlan { layout: Layout::Record, fields }),
        TypeKind::OneOf => {
            let variants =
                definition.fields.iter().filter_map(|field| matcher.slot(field)?.ident.clone());
            Arrangement::one_of(variants.zip(fields))
        }
    };
    let shape = Some(codec::shape_name(model, definition));
    let wire = WirePlan { shape, ..WirePlan::new(input.ident.clone(), arrangement) };
    Ok(quote!(#checks #wire))
}

/// Pairs the user's fields or variants with the schema's, by name.
struct Matcher<'a> {
    model: &'a Model,
    owner: &'a Ident,
    /// What the schema calls the message or shape.
    title: String,
    is_choice: bool,
    slots: Vec<(String, Slot)>,
}

impl<'a> Matcher<'a> {
    fn new(input: &'a DeriveInput, kind: Kind, model: &'a Model, title: String) -> Result<Self> {
        let slots = all(slots(input, kind)?.into_iter().map(|slot| {
            let attributes =
                slot.attributes.allow(&["rename"], "a field that a schema describes")?;
            let slot = Slot { attributes, ..slot };
            Ok((slot.name()?, slot))
        }))?;
        Ok(Self { model, owner: &input.ident, title, is_choice: kind == Kind::Choice, slots })
    }

    fn slot(&self, field: &Field) -> Option<&Slot> {
        let found = self.slots.iter().find(|(name, _)| {
            *name == field.name.written
                || *name == field.name.rust
                || codec::ident(&field.name.rust) == name
        });
        found.map(|(_, slot)| slot)
    }

    /// The plans in the schema's order, and compile-time checks of the user's types.
    fn fields(&self, fields: &[Field]) -> Result<(Vec<FieldPlan>, TokenStream)> {
        let stored: Vec<_> =
            fields.iter().filter(|field| self.is_choice || field.shape != Shape::Empty).collect();
        let pairs = self.pair(&stored)?;
        let plan = |field: &Field| {
            let label = field.name.written.clone();
            let shape = &field.shape;
            let codec = Codec::of(shape, &|id| codec::rules(&self.model[id]));
            match (pairs.iter().find(|(paired, _)| paired.name == field.name), shape.innermost()) {
                (Some((_, slot)), Shape::Type(_)) => {
                    slot.plan(label, Codec::derived(&innermost(&slot.ty, shape)).within(shape))
                }
                (Some((_, slot)), _) => slot.plan(label, codec),
                _ => FieldPlan { label, member: Member::None, codec, span: Span::call_site() },
            }
        };
        let checks = pairs.iter().map(|(field, slot)| self.check_type(&field.shape, slot));
        Ok((fields.iter().map(plan).collect(), checks.collect()))
    }

    fn pair<'f>(&self, fields: &[&'f Field]) -> Result<Vec<(&'f Field, &Slot)>> {
        let (title, word) = (&self.title, if self.is_choice { "variant" } else { "field" });
        if self.slots.iter().any(|(_, slot)| slot.ident.is_none()) {
            if self.slots.len() != fields.len() {
                let message =
                    format!("{title} has {} {word}s, not {}", fields.len(), self.slots.len());
                return Err(Error::new(self.owner.span(), message));
            }
            return Ok(fields
                .iter()
                .copied()
                .zip(self.slots.iter().map(|(_, slot)| slot))
                .collect());
        }
        let pairs: Vec<_> =
            fields.iter().filter_map(|&field| Some((field, self.slot(field)?))).collect();
        let missing: Vec<_> = fields
            .iter()
            .filter(|field| self.slot(field).is_none())
            .map(|field| &*field.name.rust)
            .collect();
        let extra = self
            .slots
            .iter()
            .filter(|(_, slot)| !pairs.iter().any(|(_, paired)| std::ptr::eq(*paired, slot)));
        all(extra.map(|(name, slot)| {
            let hint = match missing.as_slice() {
                [only] => format!("; did you mean `{only}`?"),
                missing => suggestion(name, missing),
            };
            let span = slot.ident.as_ref().unwrap_or(self.owner).span();
            Err::<(), _>(Error::new(span, format!("{title} has no {word} for `{name}`{hint}")))
        }))?;
        if !missing.is_empty() {
            return Err(Error::new(
                self.owner.span(),
                format!("{title} also has `{}`", missing.join("`, `")),
            ));
        }
        Ok(pairs)
    }

    /// Left to the compiler, which unlike a macro sees through aliases.
    fn check_type(&self, shape: &Shape, slot: &Slot) -> TokenStream {
        let (ty, span) = (&slot.ty, slot.ty.span());
        let Shape::Type(id) = shape.innermost() else {
            let generated =
                codec::shape_type(self.model, shape, &quote!(::core::option::Option), &|_| None);
            return quote_spanned!(span=> const _: () = wire::holds::<#ty, #generated>(););
        };
        let inner = innermost(ty, shape);
        let expected = codec::shape_name(self.model, &self.model[*id]);
        let complaint = format!(
            "this has to hold the schema's `{0}`: the generated type, or one derived with `schema` and `shape = \"{0}\"`",
            self.model[*id].name.rust
        );
        quote_spanned! {span=>
            const _: () = ::core::assert!(wire::same_shape(wire::derived::<#inner>().shape, #expected), #complaint);
        }
    }
}

/// The type inside `ty` that stands where the innermost part of `shape` does.
fn innermost(ty: &Type, shape: &Shape) -> TokenStream {
    let peel = |outer, _| quote_spanned!(ty.span()=> <#outer as wire::Container>::Inner);
    shape.layers().skip(1).fold(ty.to_token_stream(), peel)
}
