//! The codec of a field that no schema describes, from its type as written and its attributes.

use secs_gen::codec::{self, Codec};
use secs_runtime::codec::{Formats, Length, Range};
use secs_runtime::{ClockForm, Format};
use secs_schema::model::{ItemDef, ItemKind, formats_named};
use syn::{Error, Expr, GenericArgument, LitStr, PathArguments, Result, Type};

use crate::attributes::{Attributes, number};

pub const KEYS: &[&str] = &["format", "accept", "length", "range", "pad", "array", "rename"];

pub struct Described<'a> {
    pub codec: Codec,
    /// The innermost item and its Rust type. `None` for a nested type.
    pub item: Option<(&'a Type, ItemDef)>,
    /// The format in which a zero-length value is sent.
    empty: Format,
}

pub fn describe<'a>(ty: &'a Type, attributes: &Attributes) -> Result<Described<'a>> {
    let length = attributes.bounds("length", number::<usize>)?;
    let length =
        length.map(|[min, max]| Length { min: min.unwrap_or(0), max: max.unwrap_or(usize::MAX) });
    let reader =
        Reader { attributes, format: format(attributes)?, array: attributes.flag("array")? };
    reader.describe(ty, length, false)
}

/// The `format` attribute.
pub fn format(attributes: &Attributes) -> Result<Option<Format>> {
    let Some(name) = attributes.get::<LitStr>("format")? else { return Ok(None) };
    let format = Format::from_name(&name.value()).filter(|&format| format != Format::List);
    format
        .map(Some)
        .ok_or_else(|| Error::new(name.span(), "expected a format such as \"U4\", \"A\" or \"B\""))
}

/// The format that a type has by default, going by its name.
pub fn own_format(ty: &Type) -> Option<Format> {
    let (name, _) = parts(ty)?;
    match name.as_str() {
        "u8" => Some(Format::U1),
        "String" | "Text" | "Clock" => Some(Format::Ascii),
        "LocalizedText" => Some(Format::Localized),
        _ => Format::ALL.into_iter().find(|&format| codec::number_type(format).to_string() == name),
    }
}

/// The last segment of a type's path, and its first generic argument.
pub fn parts(ty: &Type) -> Option<(String, Option<&Type>)> {
    let segment = match ty {
        Type::Group(group) => return parts(&group.elem),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let argument = match &segment.arguments {
        PathArguments::AngleBracketed(list) => match list.args.first() {
            Some(GenericArgument::Type(argument)) => Some(argument),
            _ => None,
        },
        _ => None,
    };
    Some((segment.ident.to_string(), argument))
}

struct Reader<'a> {
    attributes: &'a Attributes,
    format: Option<Format>,
    array: bool,
}

impl Reader<'_> {
    /// `length` goes to the outermost `Vec`, and `array` to the innermost.
    fn describe<'t>(
        &self,
        ty: &'t Type,
        length: Option<Length>,
        packed: bool,
    ) -> Result<Described<'t>> {
        let (name, argument) = parts(ty).unwrap_or_default();
        match (name.as_str(), argument) {
            ("Option", Some(present)) => {
                let inner = self.describe(present, length, false)?;
                let is_any =
                    inner.item.as_ref().is_some_and(|(_, item)| item.formats == Formats::ANY);
                let absent = if is_any { Formats::of(&[Format::List]) } else { Formats::ANY };
                Ok(Described { codec: inner.codec.optional(inner.empty, absent), ..inner })
            }
            ("Vec", Some(element)) if self.is_byte(element) => {
                self.item(ty, ItemDef::plain(Format::Binary), length)
            }
            ("Vec", Some(element)) => {
                let packed =
                    self.array && parts(element).is_some_and(|(_, argument)| argument.is_none());
                let inner = self.describe(element, None, packed)?;
                let bounds = length.unwrap_or(Length::ANY);
                Ok(if packed {
                    Described { codec: inner.codec.array(bounds, false), ..inner }
                } else {
                    Described {
                        codec: inner.codec.list(bounds, false),
                        empty: Format::List,
                        ..inner
                    }
                })
            }
            _ => self.single(ty, &name, length, packed),
        }
    }

    fn is_byte(&self, element: &Type) -> bool {
        own_format(element) == Some(Format::U1)
            && self.format.map_or(!self.array, |format| format == Format::Binary)
    }

    fn single<'t>(
        &self,
        ty: &'t Type,
        name: &str,
        length: Option<Length>,
        packed: bool,
    ) -> Result<Described<'t>> {
        let item = match self.format.or(own_format(ty)) {
            Some(Format::Binary) => {
                ItemDef { length: Length { min: 1, max: 1 }, ..ItemDef::plain(Format::Binary) }
            }
            Some(format) if name == "Clock" => {
                ItemDef { clock: ClockForm::ALL.into(), ..ItemDef::plain(format) }
            }
            Some(format) => ItemDef::plain(format),
            None if name == "Item" => ItemDef::any(),
            None => {
                let for_items =
                    ["accept", "range", "pad", "array"].into_iter().chain(length.map(|_| "length"));
                for_items
                    .into_iter()
                    .try_for_each(|key| self.only_if(false, key, "an item; give its `format`"))?;
                return Ok(Described {
                    codec: Codec::derived(ty),
                    item: None,
                    empty: Format::List,
                });
            }
        };
        self.only_if(packed && item.kind() == ItemKind::Number, "array", "a `Vec` of numbers")?;
        self.item(ty, item, length)
    }

    fn item<'t>(
        &self,
        ty: &'t Type,
        mut item: ItemDef,
        length: Option<Length>,
    ) -> Result<Described<'t>> {
        let is_number = item.kind() == ItemKind::Number;
        self.only_if(is_number && item.format != Format::Boolean, "range", "a number")?;
        self.only_if(matches!(item.kind(), ItemKind::Text | ItemKind::Clock), "pad", "text")?;
        self.only_if(length.is_none() || !is_number, "length", "text, bytes or a `Vec`")?;
        item.length = length.unwrap_or(item.length);
        item.range = self.range(item.format)?;
        item.pad = self.attributes.get::<Expr>("pad")?.map_or(Ok(0), |pad| number(&pad))?;
        item.accept = self.accept(&item)?;
        Ok(Described {
            codec: Codec::item(codec::rules(&item)),
            empty: item.format,
            item: Some((ty, item)),
        })
    }

    fn only_if(&self, applies: bool, key: &str, what: &str) -> Result<()> {
        match self.attributes.key(key) {
            Some(key) if !applies => Err(Error::new(key.span(), format!("`{key}` is for {what}"))),
            _ => Ok(()),
        }
    }

    fn range(&self, format: Format) -> Result<Option<Range>> {
        Ok(if format.is_float() {
            let bounds = self.attributes.bounds("range", number::<f64>)?;
            bounds.map(|[min, max]| {
                Range::Float(min.unwrap_or(f64::NEG_INFINITY), max.unwrap_or(f64::INFINITY))
            })
        } else {
            let bounds = self.attributes.bounds("range", number::<i128>)?;
            bounds.map(|[min, max]| {
                Range::Integer(min.unwrap_or(i128::MIN), max.unwrap_or(i128::MAX))
            })
        })
    }

    fn accept(&self, item: &ItemDef) -> Result<Formats> {
        let Some(list) = self.attributes.get::<LitStr>("accept")? else { return Ok(Formats::NONE) };
        list.value().split(',').map(str::trim).try_fold(Formats::NONE, |all, name| {
            let formats =
                formats_named(name).filter(|&formats| item.convertible().includes(formats));
            let complaint =
                || format!("`{name}` is not a format that converts to {}", item.formats);
            formats
                .map(|formats| all.or(formats))
                .ok_or_else(|| Error::new(list.span(), complaint()))
        })
    }
}
