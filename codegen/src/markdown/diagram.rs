//! Rows of boxes, for the bits of a register and the bytes of a frame.

/// A box, and what stands above it.
pub struct Cell {
    pub above: String,
    pub name: String,
    /// It is at least so many characters wide.
    pub width: usize,
}

/// Four lines of text.
pub fn boxes(cells: &[Cell]) -> String {
    let mut lines = [" ", "┌", "│", "└"].map(String::from);
    for (at, Cell { above, name, width }) in cells.iter().enumerate() {
        let width = name.chars().count().max(above.len() + 2).max(*width);
        let (top, bottom) = if at + 1 < cells.len() { ('┬', '┴') } else { ('┐', '┘') };
        lines[0] += &format!("{above:^width$} ");
        lines[1] += &format!("{}{top}", "─".repeat(width));
        lines[2] += &format!("{name:^width$}│");
        lines[3] += &format!("{}{bottom}", "─".repeat(width));
    }
    lines.each_ref().map(|line| line.trim_end()).join("\n")
}

/// A cell for each run of `bits` that has one owner. The highest bit comes first.
pub fn runs<'a>(bits: std::ops::Range<u32>, owner: impl Fn(u32) -> Option<&'a str>) -> Vec<Cell> {
    let bits: Vec<u32> = bits.rev().collect();
    let cell = |run: &[u32]| Cell {
        above: if let [high, .., low] = run { format!("{high}-{low}") } else { run[0].to_string() },
        name: owner(run[0]).unwrap_or("-").replace('`', "'"),
        width: run.len().min(8) * 3,
    };
    bits.chunk_by(|a, b| owner(*a) == owner(*b)).map(cell).collect()
}
