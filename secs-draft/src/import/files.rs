//! The files of one import. Their lines are numbered consecutively, so that one number identifies
//! both a file and a line.

#[derive(Default)]
pub struct Files {
    /// Each name, with the number of lines in the files before it.
    starts: Vec<(String, usize)>,
    lines: usize,
}

impl Files {
    /// Adds a file, and returns the number of lines before it.
    pub fn add(&mut self, name: &str, lines: usize) -> usize {
        let before = self.lines;
        self.starts.push((name.into(), before));
        self.lines += lines;
        before
    }

    pub fn names(&self) -> String {
        self.starts.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(", ")
    }

    /// The file that has this line, and its number there.
    pub fn locate(&self, line: usize) -> (&str, usize) {
        let later = self.starts.partition_point(|(_, before)| *before < line);
        let (name, before) = &self.starts[later.saturating_sub(1)];
        (name, line - before)
    }

    /// `7`, or `7 of oven.sml` if there are several files.
    pub fn cite(&self, line: usize) -> String {
        match self.locate(line) {
            (name, number) if self.starts.len() > 1 => format!("{number} of {name}"),
            (_, number) => number.to_string(),
        }
    }
}
