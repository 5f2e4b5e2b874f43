use secs_runtime::codec::{Formats, Length, Range, Rules};
use secs_runtime::{ClockForm, Format};

use super::{Home, Name};

#[derive(Debug, Clone)]
pub struct ItemDef {
    /// The item's name under `items`. A modified copy of an item has the original's name.
    pub name: Option<String>,
    /// Whether the item is defined where it is used, and not under `items`.
    pub inline: bool,
    pub home: Home,
    pub doc: Option<String>,
    /// The format that is sent. For an open item, this is the format of an empty value.
    pub format: Format,
    /// The formats that a value may have. This is only `format`, unless the item is open.
    pub formats: Formats,
    /// Other formats that convert to `format`.
    pub accept: Formats,
    pub length: Length,
    pub range: Option<Range>,
    pub codes: Option<Codes>,
    /// The least and the greatest code that a tool may use without being listed in `codes`.
    pub vendor_codes: Option<[i128; 2]>,
    pub values: Vec<String>,
    /// The enum of its `values`, which only an item written in the dictionary has.
    pub words: Option<Words>,
    pub ignore_case: bool,
    pub pad: usize,
    pub clock: Vec<ClockForm>,
    /// Whether a list of this item is also accepted as one array item. Each such list has
    /// `either_way` set.
    pub tolerates_packed: bool,
    /// Whether an open item may be a number with no value.
    pub tolerates_empty: bool,
}

/// Which Rust type holds an item.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ItemKind {
    /// One number, truth value, byte or code.
    Number,
    Bytes,
    Text,
    Clock,
    Localized,
    /// One of several formats, kept as received.
    Open,
}

#[derive(Debug, Clone)]
pub struct Codes {
    /// The enum's name.
    pub name: Name,
    /// In order of value.
    pub table: Vec<CodeDef>,
    /// The values of `table`. To keep the two consistent, build a new `Codes` instead of changing
    /// the table.
    sorted: Vec<i128>,
    /// The values that mean "accepted".
    successes: Vec<i128>,
}

impl Codes {
    pub fn new(name: Name, mut table: Vec<CodeDef>) -> Self {
        table.sort_by_key(|code| code.value);
        let successes = table.iter().filter(|code| code.success).map(|code| code.value).collect();
        Self { name, sorted: table.iter().map(|code| code.value).collect(), successes, table }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Words {
    /// The enum's name.
    pub name: Name,
    /// The variant for each of the item's `values`.
    pub variants: Vec<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct CodeDef {
    pub value: i128,
    pub name: Name,
    pub doc: Option<String>,
    pub success: bool,
}

impl ItemDef {
    /// An unnamed item of one format, with no rules.
    pub fn plain(format: Format) -> Self {
        Self {
            name: None,
            inline: true,
            home: Home::Messages,
            doc: None,
            format,
            formats: Formats::of(&[format]),
            accept: Formats::NONE,
            length: Length::ANY,
            range: None,
            codes: None,
            vendor_codes: None,
            values: Vec::new(),
            words: None,
            ignore_case: false,
            pad: 0,
            clock: Vec::new(),
            tolerates_packed: false,
            tolerates_empty: false,
        }
    }

    /// An unnamed item that may be anything.
    pub fn any() -> Self {
        Self { formats: Formats::ANY, ..Self::plain(Format::List) }
    }

    pub fn kind(&self) -> ItemKind {
        let one_byte = self.codes.is_some() || self.length == Length { min: 1, max: 1 };
        match self.format {
            format if self.formats != Formats::of(&[format]) => ItemKind::Open,
            Format::Binary if !one_byte => ItemKind::Bytes,
            Format::Ascii if !self.clock.is_empty() => ItemKind::Clock,
            Format::Ascii | Format::Jis8 => ItemKind::Text,
            Format::Localized => ItemKind::Localized,
            _ => ItemKind::Number,
        }
    }

    /// The name of the enum of its codes or of its allowed texts.
    pub fn enum_name(&self) -> Option<&Name> {
        self.codes
            .as_ref()
            .map(|codes| &codes.name)
            .or(self.words.as_ref().map(|words| &words.name))
    }

    pub fn code(&self, value: i128) -> Option<&CodeDef> {
        let codes = self.codes.as_ref()?;
        codes.sorted.binary_search(&value).ok().map(|index| &codes.table[index])
    }

    pub fn is_vendor_code(&self, value: i128) -> bool {
        self.vendor_codes.is_some_and(|[min, max]| (min..=max).contains(&value))
    }

    /// The range of `vendor_codes`, for display.
    pub fn vendor_range(&self) -> Option<Range> {
        self.vendor_codes.map(|[min, max]| Range::Integer(min, max))
    }

    /// Whether it has codes, and some of them mean "accepted".
    pub fn has_successes(&self) -> bool {
        !self.successes().is_empty()
    }

    /// The values of the codes that mean "accepted".
    pub fn successes(&self) -> &[i128] {
        self.codes.as_ref().map_or(&[], |codes| &codes.successes)
    }

    /// The formats that `accept` may name.
    pub fn convertible(&self) -> Formats {
        use Format::*;
        match self.kind() {
            ItemKind::Number => Formats::SCALAR,
            ItemKind::Text | ItemKind::Clock | ItemKind::Bytes => {
                Formats::of(&[Ascii, Jis8, Binary, U1, I1])
            }
            ItemKind::Localized | ItemKind::Open => Formats::NONE,
        }
    }

    /// Each rule other than the format and the codes, as a phrase of plain text.
    pub fn rules_in_words(&self) -> Vec<String> {
        let bytes = if self.length.max == 1 { "byte" } else { "bytes" };
        let values: Vec<_> = self.values.iter().map(|value| format!("{value:?}")).collect();
        let forms: Vec<_> = self.clock.iter().map(ToString::to_string).collect();
        let phrases = [
            (!self.accept.is_empty())
                .then(|| format!("read from {}", self.accept.or(self.formats))),
            (self.length != Length::ANY).then(|| format!("{} {bytes}", self.length)),
            self.range.map(|range| range.to_string()),
            (!values.is_empty()).then(|| values.join(" or ")),
            self.ignore_case.then(|| "in either case".into()),
            (self.pad > 0).then(|| format!("padded with spaces to {} bytes", self.pad)),
            (!forms.is_empty()).then(|| format!("as {}", forms.join(" or "))),
            self.tolerates_empty.then(|| "perhaps with no value".into()),
        ];
        phrases.into_iter().flatten().collect()
    }

    /// Calls `action` with the rules that generated code holds as a constant.
    pub(crate) fn with_rules<T>(&self, action: impl FnOnce(Rules<'_>) -> T) -> T {
        let codes = self.codes.as_ref().map_or(&[][..], |codes| &codes.sorted);
        let values: Vec<_> = self.values.iter().map(String::as_str).collect();
        let rules = match self.kind() {
            ItemKind::Open => Rules::open(self.formats),
            _ => Rules::new(self.format).accept(self.accept),
        };
        let rules = (rules.length(self.length.min, self.length.max))
            .codes(codes)
            .success(self.successes())
            .values(&values, self.ignore_case)
            .pad(self.pad)
            .clock(&self.clock);
        let rules = self.vendor_codes.as_ref().map_or(rules, |bounds| rules.vendor_codes(bounds));
        let rules = if self.tolerates_empty { rules.or_empty() } else { rules };
        action(self.range.map_or(rules, |range| rules.range(range)))
    }
}

/// The least and greatest value of an integer format, or of `B`.
pub fn integer_bounds(format: Format) -> Option<(i128, i128)> {
    let bits = 8 * format.width();
    if Formats::SIGNED.contains(format) {
        Some((-1 << (bits - 1), (1 << (bits - 1)) - 1))
    } else {
        (format.is_integer() || format == Format::Binary).then(|| (0, (1 << bits) - 1))
    }
}

pub const FORMAT_GROUPS: [(&str, Formats); 5] = [
    ("any", Formats::ANY),
    ("integer", Formats::INTEGER),
    ("unsigned", Formats::UNSIGNED),
    ("signed", Formats::SIGNED),
    ("float", Formats::FLOAT),
];

/// The formats that a format's or a group's name stands for. `L` alone is a shape, not an item.
pub fn formats_named(name: &str) -> Option<Formats> {
    let group = FORMAT_GROUPS.iter().find(|(group, _)| group.eq_ignore_ascii_case(name));
    let single = Format::from_name(name).filter(|&format| format != Format::List);
    group.map(|(_, formats)| *formats).or(single.map(|format| Formats::of(&[format])))
}
