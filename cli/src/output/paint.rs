//! Colours, for a terminal.

pub const BOLD: u8 = 1;
pub const RED: u8 = 31;
pub const YELLOW: u8 = 33;
pub const CYAN: u8 = 36;

#[derive(Clone, Copy)]
pub struct Painter {
    pub color: bool,
}

impl Painter {
    pub fn paint(self, style: u8, text: &str) -> String {
        if self.color { format!("\u{1b}[{style}m{text}\u{1b}[0m") } else { text.to_owned() }
    }
}
