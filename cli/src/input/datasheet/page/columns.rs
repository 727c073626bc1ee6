//! Reads a page of two columns one column after the other.

use super::block::Block;
use super::line::{CHARACTER, Extent, Run};

/// How many lines of a left column must have something beside them.
const EVIDENCE: usize = 3;

/// A page with more blocks is a text that has lost its page breaks.
const BLOCKS: usize = 400;

pub fn in_order(blocks: Vec<Block>) -> Vec<Block> {
    let whole = blocks.iter().flat_map(extents).reduce(Extent::union).unwrap_or_default();
    let Some(gutter) = gutter(&blocks, whole) else { return blocks };

    // Whatever crosses the gutter ends both columns.
    let mut ordered = Vec::new();
    let mut band = Vec::new();
    let is_wide = in_wide_table(&blocks, gutter);
    for (block, is_wide) in blocks.into_iter().zip(is_wide) {
        if is_wide || crosses(&block, gutter) {
            ordered.extend(split(std::mem::take(&mut band), whole, gutter));
            ordered.push(block);
        } else {
            band.push(block);
        }
    }
    ordered.extend(split(band, whole, gutter));
    ordered
}

fn extents(block: &Block) -> Vec<Extent> {
    match block {
        Block::Line(line) => line.runs.iter().map(|run| run.extent).collect(),
        Block::Table(table) => vec![table.extent()],
    }
}

fn crosses(block: &Block, gutter: f64) -> bool {
    extents(block).iter().any(|extent| extent.contains(gutter))
}

/// Which blocks are rows of a table with no lines that takes both columns.
fn in_wide_table(blocks: &[Block], gutter: f64) -> Vec<bool> {
    let is_row = |block: &Block| {
        let extents = extents(block);
        let left = extents.partition_point(|extent| extent.left < gutter);
        left > 1 && extents.len() - left > 1
    };
    let mut all = Vec::new();
    for alike in blocks.chunk_by(|one, other| is_row(one) == is_row(other)) {
        all.extend(alike.iter().map(|block| is_row(block) && alike.len() > EVIDENCE));
    }

    // The lines of its header have fewer cells.
    for index in (1..blocks.len()).rev() {
        let is_short = |run: &Run| run.words.len() <= 2;
        let is_header = blocks[index - 1]
            .as_line()
            .is_some_and(|line| line.runs.len() > 1 && line.runs.iter().all(is_short));
        all[index - 1] |= all[index] && is_header;
    }
    all
}

/// The block's first run, if that is prose which starts at the left margin and ends before the
/// middle.
fn left_prose(block: &Block, whole: Extent) -> Option<&Run> {
    let run = block.as_line()?.runs.first()?;
    let share = |point: f64| (point - whole.left) / whole.width();
    let is_column_wide = (0.3..0.54).contains(&share(run.extent.right));
    (run.words.len() >= 6 && share(run.extent.left) < 0.08 && is_column_wide).then_some(run)
}

/// The place near the middle that the fewest blocks cross.
fn gutter(blocks: &[Block], whole: Extent) -> Option<f64> {
    let prose = blocks.iter().filter_map(|block| left_prose(block, whole));
    if blocks.len() > BLOCKS || prose.count() < EVIDENCE {
        return None;
    }

    let places = (44..=58).map(|percent| whole.left + whole.width() * f64::from(percent) / 100.0);
    let cost = |place: &f64| {
        let crossing = blocks.iter().filter(|block| crosses(block, *place)).count();
        (crossing, (place - whole.middle()).abs() as usize)
    };
    places.min_by_key(cost)
}

/// The left of a band and then its right, if prose on the left has something beside it.
fn split(band: Vec<Block>, whole: Extent, gutter: f64) -> Vec<Block> {
    let mut left = Vec::new();
    let mut right = Vec::new();
    for block in &band {
        match block {
            Block::Line(line) => {
                let count = line.runs.partition_point(|run| run.extent.left < gutter);
                left.extend(line.with(&line.runs[..count]).map(Block::Line));
                right.extend(line.with(&line.runs[count..]).map(Block::Line));
            }
            Block::Table(table) if table.extent().left < gutter => left.push(block.clone()),
            Block::Table(_) => right.push(block.clone()),
        }
    }

    let (Some(first), Some(last)) = (right.first(), right.last()) else { return band };
    let beside = first.height() - 3.0 * CHARACTER..last.height() + 3.0 * CHARACTER;
    let is_evidence =
        |block: &&Block| left_prose(block, whole).is_some() && beside.contains(&block.height());
    if left.iter().filter(is_evidence).count() < EVIDENCE {
        return band;
    }
    left.append(&mut right);
    left
}
