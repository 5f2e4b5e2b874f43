//! Shapes as expressions of the runtime's codecs.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use secs_runtime::Format;
use secs_runtime::codec::{Formats, Length, Range};
use secs_schema::model::{ItemDef, ItemId, ItemKind, Model, Shape};

/// A constant expression of one of the runtime's codecs, and its type.
pub struct Codec {
    pub(super) ty: TokenStream,
    pub(crate) value: TokenStream,
}

impl Codec {
    /// The codec of a shape, with `item` giving the [`rules`] of each item in it.
    pub fn of(model: &Model, shape: &Shape, item: &dyn Fn(ItemId) -> TokenStream) -> Self {
        let core = match shape.innermost() {
            Shape::Item(id) if model[*id].words.is_some() => {
                let rules = item(*id);
                Self { ty: quote!(wire::Words<'_>), value: quote!(wire::Words(#rules)) }
            }
            Shape::Item(id) => Self::item(item(*id)),
            _ => Self { ty: quote!(wire::Nested), value: quote!(wire::Nested) },
        };
        core.within(shape)
    }

    /// Wraps this codec in the codecs for a shape's lists, arrays and `optional`s.
    pub fn within(self, shape: &Shape) -> Self {
        match shape {
            Shape::Item(_) | Shape::Type(_) | Shape::Empty => self,
            Shape::List(list) => self.within(&list.element).list(list.length, list.either_way),
            Shape::Array(array) => {
                self.within(&array.element).array(array.length, array.either_way)
            }
            Shape::Optional(shape) => {
                self.within(&shape.present).optional(shape.sent, shape.absent)
            }
        }
    }

    pub fn item(rules: TokenStream) -> Self {
        Self { ty: quote!(wire::Rules<'_>), value: rules }
    }

    /// The codec of a user's record, choice or code.
    pub fn derived(ty: &impl ToTokens) -> Self {
        Self { ty: quote!(wire::Derived<#ty>), value: quote!(wire::derived::<#ty>()) }
    }

    pub fn list(self, bounds: Length, also_array: bool) -> Self {
        let Self { ty, value } = self;
        let (length, also) = (length(bounds), also_array.then(|| quote!(.also_array())));
        Self { ty: quote!(wire::List<#ty>), value: quote!(wire::List::new(#value) #length #also) }
    }

    pub fn array(self, bounds: Length, also_list: bool) -> Self {
        let value = self.value;
        let (length, also) = (length(bounds), also_list.then(|| quote!(.also_list())));
        Self { ty: quote!(wire::Array<'_>), value: quote!(wire::Array::new(#value) #length #also) }
    }

    pub fn optional(self, sent: Format, absent: Formats) -> Self {
        let Self { ty, value } = self;
        let (sent, absent) = (format(sent), formats(absent));
        Self {
            ty: quote!(wire::Optional<#ty>),
            value: quote!(wire::Optional::new(#value, #sent, #absent)),
        }
    }
}

/// The expression for an item's rules.
pub fn rules(item: &ItemDef) -> TokenStream {
    let (one, several) = (format(item.format), formats(item.formats));
    let mut rules = match item.kind() {
        ItemKind::Open if item.formats == Formats::ANY => quote!(wire::Rules::ANY),
        ItemKind::Open => quote!(wire::Rules::open(#several)),
        _ => quote!(wire::Rules::new(#one)),
    };
    if !item.accept.is_empty() {
        // The format that is sent is included, because the set is then usually a named constant.
        let accept = formats(item.accept.or(item.formats));
        rules.extend(quote!(.accept(#accept)));
    }
    rules.extend(length(item.length));
    rules.extend(item.range.map(range));
    if let Some(codes) = &item.codes {
        let values = codes.table.iter().map(|code| integer(code.value));
        rules.extend(quote!(.codes(&[#(#values),*])));
        let bounds = item.vendor_codes.map(|bounds| bounds.map(integer));
        rules.extend(bounds.map(|[min, max]| quote!(.vendor_codes(&[#min, #max]))));
        let success =
            codes.table.iter().filter(|code| code.success).map(|code| integer(code.value));
        rules.extend(item.has_successes().then(|| quote!(.success(&[#(#success),*]))));
    }
    if !item.values.is_empty() {
        let (values, ignore_case) = (&item.values, item.ignore_case);
        rules.extend(quote!(.values(&[#(#values),*], #ignore_case)));
    }
    if item.pad > 0 {
        let pad = count(item.pad);
        rules.extend(quote!(.pad(#pad)));
    }
    if !item.clock.is_empty() {
        let forms = item.clock.iter().map(|form| format_ident!("{}", format!("{form:?}")));
        rules.extend(quote!(.clock(&[#(secs::ClockForm::#forms),*])));
    }
    rules.extend(item.tolerates_empty.then(|| quote!(.or_empty())));
    rules
}

fn format(format: Format) -> TokenStream {
    let variant = format_ident!("{}", format!("{format:?}"));
    quote!(secs::Format::#variant)
}

fn formats(mut set: Formats) -> TokenStream {
    let mut parts = Vec::new();
    for (group, name) in [
        (Formats::ANY, quote!(ANY)),
        (Formats::NUMBER, quote!(NUMBER)),
        (Formats::INTEGER, quote!(INTEGER)),
        (Formats::UNSIGNED, quote!(UNSIGNED)),
        (Formats::SIGNED, quote!(SIGNED)),
    ] {
        if set.includes(group) {
            set = set.without(group);
            parts.push(quote!(wire::Formats::#name));
        }
    }
    if !set.is_empty() {
        let rest = set.iter().map(format);
        parts.push(quote!(wire::Formats::of(&[#(#rest),*])));
    }
    parts
        .into_iter()
        .reduce(|all, part| quote!(#all.or(#part)))
        .unwrap_or(quote!(wire::Formats::NONE))
}

fn length(length: Length) -> Option<TokenStream> {
    let (min, max) = (count(length.min), count(length.max));
    (length != Length::ANY).then(|| quote!(.length(#min, #max)))
}

fn range(range: Range) -> TokenStream {
    let (variant, min, max) = match range {
        Range::Integer(min, max) => (quote!(Integer), integer(min), integer(max)),
        Range::Float(min, max) => (quote!(Float), float(min), float(max)),
    };
    quote!(.range(wire::Range::#variant(#min, #max)))
}

pub(super) fn count(count: usize) -> TokenStream {
    match count {
        usize::MAX => quote!(usize::MAX),
        _ => Literal::usize_unsuffixed(count).into_token_stream(),
    }
}

pub(super) fn integer(value: i128) -> TokenStream {
    match value {
        i128::MIN => quote!(i128::MIN),
        i128::MAX => quote!(i128::MAX),
        _ => Literal::i128_unsuffixed(value).into_token_stream(),
    }
}

fn float(value: f64) -> TokenStream {
    match value {
        f64::NEG_INFINITY => quote!(f64::NEG_INFINITY),
        f64::INFINITY => quote!(f64::INFINITY),
        _ => Literal::f64_unsuffixed(value).into_token_stream(),
    }
}
