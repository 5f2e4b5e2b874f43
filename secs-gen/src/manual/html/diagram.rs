//! A sequence as inline SVG. It is narrow enough to read on a phone, and takes the page's colours.

use secs_runtime::Role;

use super::escape::escape;
use crate::diff::words;
use crate::manual::document::{Arrow, Step, Target};
use crate::markdown::one_line;

const WIDTH: i32 = 420;
/// From the edge to a lifeline, and half the width of a box on it.
const MARGIN: i32 = 64;
const LINE_HEIGHT: i32 = 16;
const HEAD_HEIGHT: i32 = 28;
const GAP: i32 = 14;
/// How many columns of text fit between the lifelines, and in a box.
const BETWEEN: usize = 38;
const BOXED: usize = 17;

pub fn svg(steps: &[Step], href: impl Fn(&Target) -> String) -> String {
    let mut canvas = Canvas { shapes: String::new(), y: HEAD_HEIGHT };
    for step in steps {
        let note = step.note.as_deref().unwrap_or_default();
        canvas.y += GAP;
        match &step.message {
            Some(arrow) => canvas.message(step.from, arrow, &href(&arrow.target), note),
            None => canvas.action(step.from, note),
        }
    }
    let height = canvas.y + GAP;
    let sides = [(Role::Host, "Host"), (Role::Equipment, "Equipment")].map(|(role, name)| {
        let (x, left) = (lifeline(role), lifeline(role) - 48);
        format!(
            "<path class=\"lifeline\" d=\"M{x} {HEAD_HEIGHT}V{height}\"/>\n\
             <rect class=\"side\" x=\"{left}\" y=\"1\" width=\"96\" height=\"{HEAD_HEIGHT}\" rx=\"5\"/>\n\
             <text class=\"name\" x=\"{x}\" y=\"19\">{name}</text>\n"
        )
    });
    let (sides, shapes) = (sides.concat(), canvas.shapes);
    format!(
        "<svg viewBox=\"0 0 {WIDTH} {height}\" aria-label=\"Sequence diagram\">\n{sides}{shapes}</svg>"
    )
}

fn lifeline(role: Role) -> i32 {
    if role == Role::Host { MARGIN } else { WIDTH - MARGIN }
}

/// Wraps text by an estimate of its width, because SVG does not wrap text.
fn wrap(text: &str, columns: usize) -> Vec<String> {
    let shown = one_line(text);
    let is_wide = shown.chars().filter(char::is_ascii_lowercase).count() < shown.len() / 2;
    words::wrap(&shown, if is_wide { columns * 3 / 4 } else { columns })
}

struct Canvas {
    shapes: String,
    /// The vertical position of the next element.
    y: i32,
}

impl Canvas {
    fn message(&mut self, from: Role, arrow: &Arrow, href: &str, note: &str) {
        self.shapes += &format!("<a href=\"{href}\">");
        self.text("label", WIDTH / 2, &wrap(&arrow.label, BETWEEN));
        self.shapes += "</a>";
        self.y += 7;
        let (start, end, y) = (lifeline(from), lifeline(from.peer()), self.y);
        let class = if arrow.is_reply { "shaft reply" } else { "shaft" };
        let back = 9 * (start - end).signum();
        self.shapes += &format!("<path class=\"{class}\" d=\"M{start} {y}H{}\"/>", end + back);
        self.shapes += &format!("<path class=\"head\" d=\"M{end} {y}l{back} -4v8z\"/>\n");
        self.text("remark", WIDTH / 2, &wrap(note, BETWEEN));
    }

    fn action(&mut self, side: Role, note: &str) {
        let lines = wrap(note, BOXED);
        let (x, y, height) = (lifeline(side), self.y, LINE_HEIGHT * lines.len() as i32 + 11);
        let (left, width) = (x - MARGIN + 1, 2 * MARGIN - 2);
        self.shapes += &format!(
            "<rect class=\"action\" x=\"{left}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"3\"/>\n"
        );
        self.y += 2;
        self.text("remark", x, &lines);
        self.y = y + height;
    }

    fn text(&mut self, class: &str, x: i32, lines: &[String]) {
        for line in lines {
            self.y += LINE_HEIGHT;
            let (y, line) = (self.y, escape(line));
            self.shapes += &format!("<text class=\"{class}\" x=\"{x}\" y=\"{y}\">{line}</text>\n");
        }
    }
}
