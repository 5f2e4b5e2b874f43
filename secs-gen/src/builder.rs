use std::borrow::Cow;
use std::path::PathBuf;

use secs_runtime::MessageId;
use secs_schema::Schema;
use secs_schema::model::{MessageDef, Model};

use crate::{Error, output, rust};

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
    serde: bool,
    out_dir: Option<PathBuf>,
}

#[derive(Debug, Clone)]
enum Source {
    Named(PathBuf),
    Loaded(Box<Schema>),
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
            serde: false,
            out_dir: None,
        }
    }

    /// Generates these streams. With no streams and no messages named, all are generated.
    pub fn streams(mut self, streams: impl IntoIterator<Item = u8>) -> Self {
        self.streams.extend(streams);
        self
    }

    /// Generates these messages, such as `"S2F41"`, and their replies, beside any streams.
    pub fn messages(mut self, messages: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.messages.extend(messages.into_iter().map(Into::into));
        self
    }

    /// Generates only these rows of the dictionary, and those that they refer to. Without this,
    /// all are generated.
    ///
    /// Each is a name such as `"LotStarted"`, one in a table such as `"alarms.Overheat"`, or a
    /// whole table such as `"commands"`.
    pub fn rows(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.rows.get_or_insert_default().extend(names.into_iter().map(Into::into));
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
    /// On an error it prints that and ends the process, which fails the build.
    pub fn build(self) {
        if let Err(error) = self.try_build() {
            eprintln!("{error}");
            std::process::exit(1);
        }
    }

    /// Like [`build`](Self::build), but returns the file's path or the error.
    pub fn try_build(self) -> Result<PathBuf, Error> {
        let cargo_folder = std::env::var_os("OUT_DIR").map(PathBuf::from);
        let schema = self.load()?;
        if cargo_folder.is_some() {
            tell_cargo(&schema);
        }
        let folder = self.out_dir.clone().or(cargo_folder).ok_or(Error::NoOutDir)?;
        let name = format!("{}.rs", schema.name());
        output::write_files(&folder, [(&name, self.source_of(schema.model())?)])?;
        Ok(folder.join(name))
    }

    /// The source that [`build`](Self::build) would write: the same for the same schema.
    pub fn generate(&self) -> Result<String, Error> {
        self.source_of(self.load()?.model())
    }

    fn load(&self) -> Result<Cow<'_, Schema>, Error> {
        Ok(match &self.source {
            Source::Named(name) => Cow::Owned(Schema::load(name)?),
            Source::Loaded(schema) => Cow::Borrowed(schema),
        })
    }

    fn source_of(&self, model: &Model) -> Result<String, Error> {
        let mut model = Cow::Borrowed(model);
        if let Some(rows) = &self.rows {
            let part = model.dictionary.select(rows);
            model.to_mut().dictionary = part.map_err(|name| Error::NotInSchema(name.into()))?;
        }
        Ok(rust::source(&model, &self.select(&model)?, self.serde))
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
        let carriers = model.dictionary.commands.iter().filter_map(|it| model.message(it.message));
        named.extend(carriers.flat_map(|it| [it.id].into_iter().chain(it.reply_id())));
        let wanted = |message: &&MessageDef| {
            all || self.streams.contains(&message.id.stream()) || named.contains(&message.id)
        };
        Ok(model.messages.iter().filter(wanted).collect())
    }
}

fn tell_cargo(schema: &Schema) {
    // With nothing named to watch, as for a built-in dialect, cargo would watch everything.
    println!("cargo::rerun-if-env-changed=OUT_DIR");
    for file in schema.files() {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    for line in schema.warnings().to_string().lines() {
        println!("cargo::warning={line}");
    }
}
