//! Finds SML templates in a file, among any other text.
//!
//! At each line of `tokens`, `header` looks for a template, whose body `item` reads. Any other line
//! goes to `outline` or `prose`. `bytes` detects beforehand how the file writes bytes, and `log`
//! checks afterwards that a traffic log was not misread.

mod bytes;
mod header;
mod item;
mod log;
mod outline;
mod prose;
mod tokens;

use secs_runtime::{Direction, MessageId, ReplyRule};

use super::Options;
use super::words::{direction, tidy};
use crate::import::remarks::Remarks;
use crate::import::template::{Fault, MAX_ITEMS, Node, Source, Standing, Template};
use header::Header;
use item::ItemReader;
use tokens::{Cursor, Token};

pub fn read(written: &str, options: Options, remarks: &mut Remarks) -> Result<Source, String> {
    let text = prose::plain_arrows(written);
    let cursor = Cursor::new(&text, remarks);
    let mut reader = Reader {
        lines: text.lines().collect(),
        has_hex_bytes: options
            .hex_bytes
            .unwrap_or_else(|| bytes::are_hex(cursor.tokens(), remarks)),
        cursor,
        remarks,
        source: Source::default(),
        context: Context::default(),
    };
    while reader.cursor.peek().is_some() && reader.source.templates.len() <= MAX_ITEMS {
        let (start, line) = (reader.cursor.at, reader.cursor.line());
        match header::read(&mut reader.cursor, options.role)
            .filter(|header| !reader.ends_sentence(header))
        {
            Some(header) => reader.template(header),
            None => {
                reader.cursor.at = start;
                reader.other(line);
            }
        }
    }
    log::refuse_misread(written, reader.has_hex_bytes, &reader.cursor, &reader.source.templates)?;
    Ok(reader.source)
}

struct Reader<'a> {
    lines: Vec<&'a str>,
    cursor: Cursor<'a>,
    has_hex_bytes: bool,
    remarks: &'a mut Remarks,
    source: Source,
    context: Context,
}

/// The information from the lines since the last template.
#[derive(Default)]
struct Context {
    direction: Option<Direction>,
    in_example: bool,
    mentioned: Option<MessageId>,
    /// The item whose codes are being listed.
    table: Option<String>,
    /// The last line of prose, and the last that was only a comment.
    prose_line: usize,
    comment: Option<(usize, String)>,
    /// Whether items with no header are the remains of a broken template.
    in_broken_template: bool,
    /// Whether the last template has neither a body nor a dot, so that its body may yet come.
    is_open: bool,
}

impl Reader<'_> {
    /// Whether a lone `S1F2.` is only the end of the sentence on the line above.
    fn ends_sentence(&self, header: &Header) -> bool {
        let (previous, Template { id, line, .. }) = (self.context.prose_line, &header.template);
        let follows_prose = previous > 0 && previous + 1 == *line;
        header.is_bare
            && !header.has_body
            && follows_prose
            && prose::goes_on(self.lines[previous - 1], *id)
    }

    fn template(&mut self, mut header: Header) {
        let context = std::mem::take(&mut self.context);
        let (start, remarked) = (self.cursor.at, self.remarks.0.len());
        let body = self.body(&mut header);
        let Header { mut template, bad_id, is_definition, is_closed, .. } = header;
        template.direction = template.direction.or(context.direction);
        let above = context.comment.filter(|(line, _)| line + 1 == template.line);
        template.doc = template.doc.or(above.map(|(_, comment)| comment));
        match body {
            Ok(body) => template.body = body,
            Err(fault) => {
                self.remarks.0.truncate(remarked);
                template.give_up(fault, self.remarks);
                // The next header may have been taken for part of this body.
                self.cursor.at = start;
                self.context.in_broken_template = true;
            }
        }
        if context.in_example && template.body.as_ref().is_some_and(Node::has_value) {
            template.standing = Standing::Example;
        } else if !is_definition && template.message().is_some() {
            template.standing = Standing::Sample;
        }
        self.context.is_open = template.body.is_none() && !is_closed && bad_id.is_none();
        match bad_id {
            Some(why) => {
                self.remarks.error(template.line, format!("this message is left out: {why}"))
            }
            None => self.source.templates.push(template),
        }
    }

    fn item(&mut self) -> Result<Node, Fault> {
        let has_hex_bytes = self.has_hex_bytes;
        ItemReader { cursor: &mut self.cursor, remarks: self.remarks, has_hex_bytes }.item(0)
    }

    /// The last template, if its body may yet come.
    fn take_open(&mut self) -> Option<Template> {
        std::mem::take(&mut self.context.is_open).then(|| self.source.templates.pop()).flatten()
    }

    /// Marks the last template as broken. It would otherwise be mistaken for a message with no
    /// body.
    fn lose_body(&mut self, line: usize, why: &str) {
        if let Some(mut template) = self.take_open() {
            template.give_up((line, why.into()), self.remarks);
            self.source.templates.push(template);
            self.context.in_broken_template = true;
        }
    }

    /// Reads up to the end of the message, with its dot and the comment after that.
    fn body(&mut self, header: &mut Header) -> Result<Option<Node>, Fault> {
        let mut body = None;
        if header.has_body {
            self.cursor.skip_comments();
            body = Some(self.item()?);
        }
        match self.cursor.peek_past_comments() {
            Some(Token::Dot) => self.cursor.skip_comments(),
            Some(Token::Close) => return Err((self.cursor.line(), "this `>` has no `<`".into())),
            Some(Token::Open) => {
                return Err((
                    self.cursor.line(),
                    "this item is outside the body's one item".into(),
                ));
            }
            _ => return Ok(body),
        }
        self.cursor.take();
        match (self.cursor.trailing_comment(), &mut body) {
            (Some(comment), Some(node))
                if comment.split([' ', ',']).all(|word| direction(word).is_none()) =>
            {
                prose::describe(node, comment);
            }
            (Some(comment), _) => header.read_comment(comment),
            (None, _) => {}
        }
        Ok(body)
    }

    /// Reads the rest of a line that has no header.
    fn other(&mut self, line: usize) {
        let text = self.lines.get(line - 1).copied().unwrap_or_default();
        let (start, mut last) = (self.cursor.at, line);
        match self.cursor.peek() {
            Some(Token::Open | Token::Close) if self.context.in_broken_template => {}
            Some(Token::Open) if self.context.is_open => {
                self.lose_body(line, "other text stands between this item and its header");
            }
            Some(Token::Open) => {
                let remarked = self.remarks.0.len();
                last = if self.item().is_ok() { self.cursor.last_line() } else { line };
                self.remarks.0.truncate(remarked);
                self.remarks.warn(line, "this item has no message header, so it is left out");
                self.source.orphans.push(line);
            }
            _ if outline::starts(self.lines.get(line - 1..).unwrap_or_default()) => {
                last = self.outline(line)
            }
            _ if self.context.is_open && prose::is_other_notation(text) => {
                self.lose_body(line, "this is not SML");
            }
            Some(Token::Comment(mut comment)) => {
                self.cursor.take();
                while let Some(next) = self.cursor.trailing_comment() {
                    comment = next;
                }
                // The first line is about the file.
                let is_plain =
                    prose::mention(comment).is_none() && (line > 1 || !text.starts_with("/*"));
                self.context.comment = tidy(comment).filter(|_| is_plain).map(|text| (line, text));
                // A header may follow a `/* */` comment on its line.
                return self.prose(text, line);
            }
            _ => {
                self.context.prose_line = line;
                self.prose(text, line);
            }
        }
        self.cursor.at = start;
        self.cursor.skip_through(last);
    }

    fn prose(&mut self, text: &str, line: usize) {
        let context = &mut self.context;
        context.in_example = prose::announces_example(text);
        context.mentioned = prose::mention(text).or(context.mentioned);
        let last = self.source.templates.last().map(|template| template.id);
        context.is_open &= context.mentioned.is_none_or(|id| Some(id) == last);
        context.direction = prose::stated_direction(text).or(context.direction);
        if let Some((id, heading)) = prose::heading(text, line) {
            context.direction = None;
            self.source.add_heading(id, heading);
        }
        match (context.table.as_ref(), prose::code_row(text, line)) {
            (Some(item), Some(row)) => {
                self.source.code_tables.entry(item.clone()).or_default().push(row)
            }
            (Some(_), None) if prose::is_table_head(text) => {}
            _ => context.table = prose::code_table(text).map(String::from),
        }
    }

    /// Returns the outline's last line.
    fn outline(&mut self, line: usize) -> usize {
        let (body, last) = outline::read(&self.lines, line, &mut self.source, self.remarks);
        if body.is_none() && self.context.is_open {
            self.lose_body(line, "the counts in this outline do not add up");
            return last;
        }
        if let Some(template) = self.take_open() {
            self.source.templates.push(Template { body, ..template });
            return last;
        }
        let context = std::mem::take(&mut self.context);
        let (Some(id), Some(_)) = (context.mentioned, &body) else {
            let why = if body.is_some() {
                "no message is named above it"
            } else {
                "its counts do not add up"
            };
            self.remarks.warn(line, format!("this outline is left out, as {why}"));
            return last;
        };
        // An outline has no W-bit.
        let reply = if id.reply().is_some() { ReplyRule::Optional } else { ReplyRule::None };
        let template =
            Template { body, reply, direction: context.direction, ..Template::new(id, line) };
        self.source.templates.push(template);
        last
    }
}
