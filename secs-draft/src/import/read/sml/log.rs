//! Detects a traffic log among template files, and checks that it was read correctly.
//!
//! A log's messages are usable as samples. But some notation means different things in a log and in
//! a template: bare text is a value in a log, and a name in a template. So a log is accepted only
//! if `secs-traffic` finds exactly the same messages in it.

use secs_runtime::ReplyRule;
use secs_runtime::sml::{Parsed, Parser};

use super::tokens::{Cursor, Token};
use crate::import::identify::USE_INFER;
use crate::import::template::Template;

/// How many lines above its header an entry may start.
const MAX_LEAD: usize = 3;

pub fn refuse_misread(
    text: &str,
    hex_bytes: bool,
    cursor: &Cursor<'_>,
    templates: &[Template],
) -> Result<(), String> {
    if !is_log(text, cursor, templates) {
        return Ok(());
    }
    let mut parser = Parser::new().hex_bytes(hex_bytes);
    parser.push(text.as_bytes());
    parser.finish();
    let is_same = |template: &Template| {
        parser.pull().is_some_and(|read| read.is_ok_and(|read| agree(template, &read)))
    };
    if !templates.is_empty() && templates.iter().all(is_same) && parser.pull().is_none() {
        return Ok(());
    }
    Err(format!("this is a traffic log, in a notation that `import` cannot follow; {USE_INFER}"))
}

fn agree(template: &Template, read: &Parsed) -> bool {
    let message = read.message();
    let body = match template.body {
        Some(_) => template.message().map(|message| message.into_body()),
        None => Some(Vec::new()),
    };
    (template.id, template.reply != ReplyRule::None) == (message.id(), message.wait())
        && template.sender() == read.sender()
        && body.as_deref() == Some(message.body())
}

/// Whether half of the headers come with a time stamp.
fn is_log(text: &str, cursor: &Cursor<'_>, templates: &[Template]) -> bool {
    let mut stamps = stamped_lines(cursor);
    // A lone stamp after some words more likely says when a manual was printed.
    if let [only] = stamps[..] {
        let line = text.lines().nth(only - 1).unwrap_or_default();
        stamps.retain(|_| line.trim_start().chars().take(2).any(|each| each.is_ascii_digit()));
    }
    let is_stamped = |template: &&Template| {
        let above = &stamps[..stamps.partition_point(|line| *line <= template.line)];
        above.last().is_some_and(|line| line + MAX_LEAD >= template.line)
    };
    !stamps.is_empty() && templates.iter().filter(is_stamped).count() * 2 >= templates.len()
}

/// The lines with a time of day outside quotes and comments.
fn stamped_lines(cursor: &Cursor<'_>) -> Vec<usize> {
    use Token::{Count, Mark, Word};
    let is_two_digits = |word: &str| word.len() == 2 && word.parse::<u8>().is_ok();
    let is_stamp = |window: &&[(Token<'_>, usize)]| match [0, 1, 2].map(|index| window[index].0) {
        [Mark(':'), Word(minutes), Mark(':')] => is_two_digits(minutes),
        [Count(inside), ..] => {
            inside.split(':').nth(2).is_some() && inside.split(':').any(is_two_digits)
        }
        _ => false,
    };
    let windows = cursor.tokens().windows(3);
    let mut lines: Vec<_> = windows.filter(is_stamp).map(|window| window[0].1).collect();
    lines.dedup();
    lines
}
