//! Nested values, laid out as rustfmt would. prettyplease cannot, as it does not look into `vec!`.

/// The longest value that stays on one line, indentation aside.
const LONGEST: usize = 52;

pub enum Expression {
    Atom(String),
    /// The opening text, the contents and the closing bracket.
    Group(String, Vec<Expression>, char),
}

impl Expression {
    pub fn call(function: impl Into<String>, argument: Self) -> Self {
        Self::Group(function.into() + "(", vec![argument], ')')
    }

    /// A struct, from members made with [`Self::after`].
    pub fn structure(name: String, members: Vec<Self>) -> Self {
        if members.is_empty() { Self::Atom(name) } else { Self::Group(name + " {", members, '}') }
    }

    pub fn array(elements: impl IntoIterator<Item = Self>) -> Self {
        Self::Group("[".into(), elements.into_iter().collect(), ']')
    }

    pub fn vector(elements: impl IntoIterator<Item = Self>) -> Self {
        Self::array(elements).after("vec!")
    }

    pub fn after(mut self, prefix: &str) -> Self {
        let (Self::Atom(start) | Self::Group(start, ..)) = &mut self;
        start.insert_str(0, prefix);
        self
    }

    pub fn print(&self, depth: usize) -> String {
        let line = self.on_one_line();
        match self {
            Self::Group(open, parts, close) if line.len() > LONGEST && !parts.is_empty() => {
                if let ([only], ')') = (parts.as_slice(), close) {
                    return format!("{open}{}{close}", only.print(depth));
                }
                let indent = "    ".repeat(depth);
                let part = |part: &Self| format!("{indent}    {},\n", part.print(depth + 1));
                format!("{open}\n{}{indent}{close}", parts.iter().map(part).collect::<String>())
            }
            _ => line,
        }
    }

    fn on_one_line(&self) -> String {
        match self {
            Self::Atom(text) => text.clone(),
            Self::Group(open, parts, close) => {
                let parts: Vec<_> = parts.iter().map(Self::on_one_line).collect();
                let space = if *close == '}' { " " } else { "" };
                format!("{open}{space}{}{space}{close}", parts.join(", "))
            }
        }
    }
}
