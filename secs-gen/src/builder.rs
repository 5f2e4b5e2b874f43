use std::borrow::Cow;
use std::path::PathBuf;

use secs_runtime::MessageId;
use secs_schema::Schema;
use secs_schema::model::{MessageDef, Model};
use syn::parse::Parser;

use crate::{Error, output, parallel, rust};

/// Generates Rust from a schema, in a build script or in a snapshot test.
///
/// ```
/// let source = secs_gen::Builder::new("siplace").messages(["S2F21"]).generate()?;
/// assert!(source.contains("pub struct RemoteCommandAck"));
/// # Ok::<(), secs_gen::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use = "nothing is generated until `build` or `generate` is called"]
pub struct Builder {
    source: Source,
    streams: Vec<u8>,
    messages: Vec<String>,
    rows: Option<Vec<String>>,
    /// The builders given to `extern_path`, each with the path of its module.
    externals: Vec<(Self, String)>,
    serde: bool,
    out_dir: Option<PathBuf>,
}

#[derive(Debug, Clone)]
enum Source {
    Named(PathBuf),
    Loaded(Box<Schema>),
}

impl Source {
    fn load(&self) -> Result<Cow<'_, Schema>, Error> {
        Ok(match self {
            Self::Named(name) => Cow::Owned(Schema::load(name)?),
            Self::Loaded(schema) => Cow::Borrowed(schema),
        })
    }
}

impl Builder {
    /// A builder for a built-in dialect, a file or a folder. In a build script or a test, a
    /// relative path starts at the package's root.
    pub fn new(schema: impl Into<PathBuf>) -> Self {
        Self::of(Source::Named(schema.into()))
    }

    /// A builder for a schema that is loaded already.
    pub fn from_schema(schema: Schema) -> Self {
        Self::of(Source::Loaded(schema.into()))
    }

    fn of(source: Source) -> Self {
        Self {
            source,
            streams: Vec::new(),
            messages: Vec::new(),
            rows: None,
            externals: Vec::new(),
            serde: false,
            out_dir: None,
        }
    }

    /// Generates the messages of these streams. If no streams and no messages are selected, all
    /// messages are generated.
    pub fn streams(mut self, streams: impl IntoIterator<Item = u8>) -> Self {
        self.streams.extend(streams);
        self
    }

    /// Generates these messages, such as `"S2F41"`, and their replies, in addition to any selected
    /// streams.
    pub fn messages(mut self, messages: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.messages.extend(messages.into_iter().map(Into::into));
        self
    }

    /// Generates only these rows of the dictionary, and the rows that they refer to. By default,
    /// all rows are generated.
    ///
    /// Each name is a row such as `"LotStarted"`, a row in a given table such as
    /// `"alarms.Overheat"`, or a whole table such as `"commands"`.
    pub fn rows(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.rows.get_or_insert_default().extend(names.into_iter().map(Into::into));
        self
    }

    /// Reuses the types of an ancestor that is generated elsewhere, in the module at `rust_path`.
    ///
    /// Each type that is the same in both schemas is re-exported from that module, and not
    /// generated again. If only part of the ancestor is generated, pass its builder instead of its
    /// name. If this builder has [`serde`](Self::serde), the ancestor needs it too. If several
    /// ancestors have a type, the first one is used.
    ///
    /// ```
    /// let source = secs_gen::Builder::new("siplace").extern_path("gem", "::site").generate()?;
    /// assert!(source.contains("struct RemoteCommandAck") && !source.contains("struct AreYouThere"));
    /// # Ok::<(), secs_gen::Error>(())
    /// ```
    pub fn extern_path(mut self, ancestor: impl Into<Self>, rust_path: impl Into<String>) -> Self {
        self.externals.push((ancestor.into(), rust_path.into()));
        self
    }

    /// Derives `Serialize` and `Deserialize`, which needs the `serde` feature of `secs-runtime`.
    pub fn serde(mut self, serde: bool) -> Self {
        self.serde = serde;
        self
    }

    /// Writes to this folder instead of `$OUT_DIR`.
    pub fn out_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(folder.into());
        self
    }

    /// Writes `$OUT_DIR/<name>.rs` and tells cargo which files to watch.
    ///
    /// On an error, this prints the error and exits the process, which fails the build.
    pub fn build(self) {
        if let Err(error) = self.try_build() {
            eprintln!("{error}");
            std::process::exit(1);
        }
    }

    /// Like [`build`](Self::build), but returns the file's path or the error.
    pub fn try_build(self) -> Result<PathBuf, Error> {
        let cargo_folder = std::env::var_os("OUT_DIR").map(PathBuf::from);
        let schemas = self.load()?;
        if cargo_folder.is_some() {
            tell_cargo(&schemas);
        }
        let folder = self.out_dir.clone().or(cargo_folder).ok_or(Error::NoOutDir)?;
        let name = format!("{}.rs", schemas[0].name());
        output::write_files(&folder, [(&name, self.source_of(&schemas)?)])?;
        Ok(folder.join(name))
    }

    /// Returns the source code that [`build`](Self::build) would write. The output is
    /// deterministic.
    pub fn generate(&self) -> Result<String, Error> {
        self.source_of(&self.load()?)
    }

    /// Loads this builder's schema, followed by the schema of each external module.
    fn load(&self) -> Result<Vec<Cow<'_, Schema>>, Error> {
        let externals = self.externals.iter().map(|(builder, _)| &builder.source);
        let sources: Vec<_> = [&self.source].into_iter().chain(externals).collect();
        parallel::map(&sources, || (), |(), source| source.load()).into_iter().collect()
    }

    fn source_of(&self, schemas: &[Cow<'_, Schema>]) -> Result<String, Error> {
        let mut externals = Vec::new();
        for ((builder, path), ancestor) in self.externals.iter().zip(&schemas[1..]) {
            syn::Path::parse_mod_style
                .parse_str(path)
                .map_err(|_| Error::NotAPath(path.clone()))?;
            let model = builder.with_rows(ancestor.model())?;
            externals.push(rust::External::new(path.clone(), &model, &builder.select(&model)?));
        }
        let model = self.with_rows(schemas[0].model())?;
        Ok(rust::source(&model, &self.select(&model)?, &externals, self.serde))
    }

    fn with_rows<'a>(&self, model: &'a Model) -> Result<Cow<'a, Model>, Error> {
        let mut model = Cow::Borrowed(model);
        if let Some(rows) = &self.rows {
            let part = model.dictionary.select(rows);
            model.to_mut().dictionary = part.map_err(|name| Error::NotInSchema(name.into()))?;
        }
        Ok(model)
    }

    fn select<'a>(&self, model: &'a Model) -> Result<Vec<&'a MessageDef>, Error> {
        let has_stream =
            |stream| model.messages.iter().any(|message| message.id.stream() == stream);
        if let Some(stream) = self.streams.iter().find(|&&stream| !has_stream(stream)) {
            return Err(Error::NotInSchema(format!("S{stream}")));
        }
        let mut named: Vec<MessageId> = Vec::new();
        for name in &self.messages {
            let message = name.parse().ok().and_then(|id| model.message(id));
            let message = message.ok_or_else(|| Error::NotInSchema(name.clone()))?;
            named.extend([message.id].into_iter().chain(message.reply_id()));
        }
        let all = self.streams.is_empty() && named.is_empty();
        let carriers =
            model.dictionary.commands.iter().filter_map(|command| model.message(command.message));
        named.extend(
            carriers.flat_map(|message| [message.id].into_iter().chain(message.reply_id())),
        );
        let wanted = |message: &&MessageDef| {
            all || self.streams.contains(&message.id.stream()) || named.contains(&message.id)
        };
        Ok(model.messages.iter().filter(wanted).collect())
    }
}

/// Calls [`Builder::new`].
impl<P: Into<PathBuf>> From<P> for Builder {
    fn from(schema: P) -> Self {
        Self::new(schema)
    }
}

fn tell_cargo(schemas: &[Cow<'_, Schema>]) {
    // A built-in dialect has no files to watch. Without this line, cargo would then watch the whole
    // package.
    println!("cargo::rerun-if-env-changed=OUT_DIR");
    for file in schemas.iter().flat_map(|schema| schema.files()) {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    for line in schemas[0].warnings().to_string().lines() {
        println!("cargo::warning={line}");
    }
}
