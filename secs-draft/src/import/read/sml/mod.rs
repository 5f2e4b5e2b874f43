//! Finds the templates in a file, whatever stands between them.

mod header;
mod item;
mod outline;
mod prose;
mod tokens;

use secs_runtime::{Direction, MessageId, ReplyRule, Role};

use crate::import::template::{Heading, Node, Remarks, Source, Standing, Template};
use header::Header;
use item::{Fault, ItemReader};
use tokens::{Cursor, Token};

/// `role` is the side that sends what the file calls `OUTPUT`.
pub fn read(text: &str, role: Role, remarks: &mut Remarks) -> Source {
    let text = prose::plain_arrows(text);
    let mut reader = Reader {
        lines: text.lines().collect(),
        cursor: Cursor::new(&text, remarks),
        remarks,
        source: Source::default(),
        context: Context::default(),
    };
    while reader.cursor.peek().is_some() {
        let (start, line) = (reader.cursor.at, reader.cursor.line());
        match header::read(&mut reader.cursor, role).filter(|header| !reader.ends_sentence(header))
        {
            Some(header) => reader.template(header),
            None => {
                reader.cursor.at = start;
                reader.other(line);
            }
        }
    }
    reader.source
}

struct Reader<'a> {
    lines: Vec<&'a str>,
    cursor: Cursor<'a>,
    remarks: &'a mut Remarks,
    source: Source,
    context: Context,
}

/// What the lines since the last template have said.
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
    /// Whether items with no header are what is left of a broken template.
    in_wreck: bool,
}

impl Reader<'_> {
    /// Whether a lone `S1F2.` is only where the sentence on the line above ends.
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
        let Header { mut template, bad_id, is_definition, .. } = header;
        template.direction = template.direction.or(context.direction);
        let above = context.comment.filter(|(line, _)| line + 1 == template.line);
        template.doc = template.doc.or(above.map(|(_, comment)| comment));
        match body {
            Ok(body) => template.body = body,
            Err((line, why)) => {
                self.remarks.0.truncate(remarked);
                self.remarks
                    .error(line, format!("{why}, so this body of {} is left out", template.id));
                (template.standing, template.body) = (Standing::Broken, Some(Node::any(line)));
                // The next header may have been taken for part of this body.
                self.cursor.at = start;
                self.context.in_wreck = true;
            }
        }
        if context.in_example && template.body.as_ref().is_some_and(Node::has_value) {
            template.standing = Standing::Example;
        } else if !is_definition && template.message().is_some() {
            template.standing = Standing::Sample;
        }
        match bad_id {
            Some(why) => {
                self.remarks.error(template.line, format!("this message is left out: {why}"))
            }
            None => self.source.templates.push(template),
        }
    }

    /// Reads up to the end of the message, with its dot and the comment after that.
    fn body(&mut self, header: &mut Header) -> Result<Option<Node>, Fault> {
        let mut body = None;
        if header.has_body {
            self.cursor.skip_comments();
            body = Some(ItemReader { cursor: &mut self.cursor, remarks: self.remarks }.item(0)?);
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
                if comment.split([' ', ',']).all(|word| prose::direction(word).is_none()) =>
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
            Some(Token::Open | Token::Close) if self.context.in_wreck => {}
            Some(Token::Open) => {
                let mut reader =
                    ItemReader { cursor: &mut self.cursor, remarks: &mut Remarks::default() };
                last = if reader.item(0).is_ok() { self.cursor.last_line() } else { line };
                self.remarks.warn(line, "this item has no message header, so it is left out");
            }
            _ if outline::starts(self.lines.get(line - 1..).unwrap_or_default()) => {
                last = self.outline(line)
            }
            Some(Token::Comment(comment)) => {
                // The first line is about the file.
                let is_plain =
                    prose::mention(comment).is_none() && (line > 1 || !text.starts_with("/*"));
                self.context.comment =
                    prose::tidy(comment).filter(|_| is_plain).map(|text| (line, text));
                self.prose(text, line);
                // A header may follow a `/* */` comment on its line.
                return self.cursor.at += 1;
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
        context.direction = prose::stated_direction(text).or(context.direction);
        if let Some((id, new)) = prose::heading(text, line) {
            context.direction = None;
            let old = self.source.headings.remove(&id);
            let (doc, direction) = old.map_or((None, None), |old| (old.doc, old.direction));
            let heading =
                Heading { doc: new.doc.or(doc), direction: new.direction.or(direction), ..new };
            self.source.headings.insert(id, heading);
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
