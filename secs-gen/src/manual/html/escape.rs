use secs_schema::wording::printable;

/// Text for an element or a quoted attribute, with its control characters made visible.
pub fn escape(text: &str) -> String {
    let text = printable(text.replace(['\n', '\r', '\t'], " ")).to_string();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
