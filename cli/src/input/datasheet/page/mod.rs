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
    note_titles(&mut all);
    all
}

/// Takes the lines that are clearly larger than the prose for titles.
fn note_titles(blocks: &mut [Block]) {
    let prose = blocks.iter().filter_map(Block::as_line).filter(|line| line.text.len() > 40);
    let mut sizes: Vec<f64> = prose.map(|line| line.size).collect();
    sizes.sort_by(f64::total_cmp);
    let Some(usual) = sizes.get(sizes.len() * 3 / 4) else { return };

    for block in blocks {
        if let Block::Line(line) = block {
            line.is_title |= line.size > 1.08 * usual && line.runs.len() <= 3;
        }
    }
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
