//! XCom's tokens. Names are free text with no quotes or comments in it, so SML's lexer will not do.

#[derive(Clone, Copy, PartialEq)]
pub enum Token<'a> {
    /// A `<`, with the text after it up to the next bracket or the end of the line.
    Open(&'a str),
    Close,
    /// The text that starts a line.
    Text(&'a str),
}

/// The tokens, each with its line. Comments, and text after a `>`, are left out.
pub fn tokens(text: &str) -> impl Iterator<Item = (Token<'_>, usize)> {
    let mut in_comment = false;
    text.lines().zip(1..).flat_map(move |(text, line)| {
        let mut rest = text.trim();
        if in_comment || rest.starts_with("/*") {
            in_comment = !rest.contains("*/");
            rest = rest.split_once("*/").map_or("", |(_, after)| after.trim_start());
        }
        of_line(rest).map(move |token| (token, line))
    })
}

fn of_line(line: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = line;
    // Brackets after an unclosed `(` still count as brackets.
    let after_parentheses = line.rfind(')').map_or(line.len(), |last| line.len() - last);
    std::iter::from_fn(move || {
        loop {
            if rest.is_empty() || ["//", "/*", "#", ";", "*"].iter().any(|c| rest.starts_with(c)) {
                return None;
            }
            if let Some(after) = rest.strip_prefix('>') {
                rest = after.trim_start();
                return Some(Token::Close);
            }
            let (starts_line, opened) = (rest.len() == line.len(), rest.strip_prefix('<'));
            let text = opened.unwrap_or(rest);
            let (text, after) = text.split_at(text_length(text, after_parentheses));
            rest = after;
            match opened {
                Some(_) => return Some(Token::Open(text.trim())),
                None if starts_line => return Some(Token::Text(text.trim())),
                None => {}
            }
        }
    })
}

/// The length up to the first bracket that is neither in parentheses nor part of an arrow.
fn text_length(text: &str, after_parentheses: usize) -> usize {
    let (bytes, mut depth) = (text.as_bytes(), 0_usize);
    let ends = |&at: &usize| {
        match (&bytes[..at], &bytes[at..]) {
            (_, rest @ [b'(', ..]) if rest.len() > after_parentheses => depth += 1,
            (_, rest @ [b')', ..]) if rest.len() == after_parentheses => depth = 0,
            (_, [b')', ..]) => depth = depth.saturating_sub(1),
            (_, [b'<', b'-' | b'=', ..]) => {}
            ([.., b'-' | b'='], [b'>', after @ ..]) if goes_on(after) => {}
            (_, [b'<' | b'>', ..]) => return depth == 0,
            _ => {}
        }
        false
    };
    (0..bytes.len()).find(ends).unwrap_or(bytes.len())
}

fn goes_on(text: &[u8]) -> bool {
    text.trim_ascii_start().first().is_some_and(|next| !b"<>/".contains(next))
}
