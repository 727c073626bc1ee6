//! What a datasheet prints: lines of words, and tables of cells. A PDF, text and Markdown all
//! become these.

mod block;
mod columns;
mod line;
mod margins;
mod table;

pub use block::{Block, Page};
pub use line::{CHARACTER, Extent, Line, Run, Word};
pub use table::{Cell, Table, TableRow};

/// The blocks in the order in which they are read, without headers and footers.
pub fn in_order(mut pages: Vec<Page>) -> Vec<Block> {
    margins::remove(&mut pages);

    let mut all = Vec::new();
    for page in pages {
        let mut blocks = columns::in_order(page.blocks);
        note_gaps(&mut blocks, &page.rules);
        all.append(&mut blocks);
    }
    all
}

/// Tells each line what parts it from the one above.
fn note_gaps(blocks: &mut [Block], rules: &[(f64, Extent)]) {
    let mut above = None;
    for block in blocks {
        let Block::Line(line) = block else {
            above = None;
            continue;
        };

        let previous = above.filter(|above| *above < line.baseline);
        line.follows_blank = previous.is_none_or(|above| line.baseline - above > 1.6 * line.size);

        let between = previous.unwrap_or(line.baseline - 3.0 * line.size)..line.baseline;
        for (height, rule) in rules {
            let is_widest = line.rule_above.is_none_or(|other| rule.width() > other.width());
            if between.contains(height) && rule.overlaps(line.extent()) && is_widest {
                line.rule_above = Some(*rule);
            }
        }
        above = Some(line.baseline);
    }
}
