//! Pairs a user's fields or variants with a schema's, and has the compiler check their types.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use secs_gen::codec::{self, Carriage, Codec, FieldPlan, Member};
use secs_schema::model::{Field, Model, Shape};
use syn::spanned::Spanned;
use syn::{DeriveInput, Error, Ident, Result};

use crate::input::{Kind, Slot, all, slots};
use crate::schema::suggestion;

pub struct Matcher<'a> {
    model: &'a Model,
    owner: &'a Ident,
    /// What the schema calls the message or shape.
    title: String,
    is_choice: bool,
    slots: Vec<(String, Slot)>,
}

impl<'a> Matcher<'a> {
    pub fn new(
        input: &'a DeriveInput,
        kind: Kind,
        model: &'a Model,
        title: String,
    ) -> Result<Self> {
        let slots = all(slots(input, kind)?.into_iter().map(|slot| {
            let attributes =
                slot.attributes.allow(&["rename"], "a field that a schema describes")?;
            let slot = Slot { attributes, ..slot };
            Ok((slot.name()?, slot))
        }))?;
        Ok(Self { model, owner: &input.ident, title, is_choice: kind == Kind::Choice, slots })
    }

    pub fn slot(&self, field: &Field) -> Option<&Slot> {
        let found = self.slots.iter().find(|(name, _)| {
            *name == field.name.written
                || *name == field.name.rust
                || codec::ident(&field.name.rust) == name
        });
        found.map(|(_, slot)| slot)
    }

    /// The plans in the schema's order, and compile-time checks of the user's types.
    pub fn fields(&self, fields: &[Field]) -> Result<(Vec<FieldPlan>, TokenStream)> {
        let stored = fields.iter().filter(|field| self.is_choice || field.shape != Shape::Empty);
        self.plans(fields, &stored.collect::<Vec<_>>(), &|_, _| None)
    }

    /// Like `fields`, for a report or a command. `carriage` receives the index of the schema's
    /// field and the user's field.
    pub fn carried(
        &self,
        fields: &[Field],
        carriage: impl Fn(usize, &Slot) -> Carriage,
    ) -> Result<(Vec<FieldPlan>, TokenStream)> {
        self.plans(fields, &fields.iter().collect::<Vec<_>>(), &|at, slot| Some(carriage(at, slot)))
    }

    fn plans(
        &self,
        fields: &[Field],
        stored: &[&Field],
        carriage: &dyn Fn(usize, &Slot) -> Option<Carriage>,
    ) -> Result<(Vec<FieldPlan>, TokenStream)> {
        let (pairs, mut checks) = (self.pair(stored)?, quote!());
        let plan = |(index, field): (usize, &Field)| {
            let (label, shape) = (field.name.written.clone(), &field.shape);
            let mut codec = Codec::of(self.model, shape, &|id| codec::rules(&self.model[id]));
            let Some((_, slot)) = pairs.iter().find(|(paired, _)| paired.name == field.name) else {
                return FieldPlan { label, member: Member::None, codec, span: Span::call_site() };
            };
            let (carriage, span) = (carriage(index, slot), slot.ty.span());
            let is_wrapped =
                carriage.as_ref().is_some_and(|carriage| carriage.container(&quote!()).is_some());
            let ty = peeled(slot.ty.to_token_stream(), is_wrapped.into(), span);
            checks.extend(self.check_type(shape, &ty, span));
            if let Shape::Type(_) = shape.innermost() {
                codec = Codec::derived(&peeled(ty, shape.layers().count() - 1, span)).within(shape);
            }
            slot.plan(label, carriage.iter().fold(codec, |codec, carriage| carriage.codec(codec)))
        };
        Ok((fields.iter().enumerate().map(plan).collect(), checks))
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

    /// Emits a check of a field's type. The compiler does the check, because a macro cannot resolve
    /// type aliases.
    fn check_type(&self, shape: &Shape, ty: &TokenStream, span: Span) -> TokenStream {
        let Shape::Type(id) = shape.innermost() else {
            let generated =
                codec::shape_type(self.model, shape, &quote!(::core::option::Option), &|_| None);
            return quote_spanned!(span=> const _: () = wire::holds::<#ty, #generated>(););
        };
        let inner = peeled(ty.clone(), shape.layers().count() - 1, span);
        let expected = codec::shape_mark(self.model, *id);
        let complaint = format!(
            "this has to hold the schema's `{0}`: the generated type, or one derived with `schema` and `shape = \"{0}\"`",
            self.model[*id].name.rust
        );
        quote_spanned! {span=>
            const _: () = ::core::assert!(wire::same_shape(wire::derived::<#inner>().shape, #expected), #complaint);
        }
    }
}

/// The type that is inside this many containers.
fn peeled(ty: TokenStream, layers: usize, span: Span) -> TokenStream {
    (0..layers).fold(ty, |outer, _| quote_spanned!(span=> <#outer as wire::Container>::Inner))
}
