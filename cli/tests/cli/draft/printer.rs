//! Prints made-up datasheets as PDFs. A page is drawn as text, in which `|`, `--` and `+` become
//! ruling lines, `░` a shaded box, and a form feed a new page.

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str};

/// Of a character, in points. Courier is 0.6 of its size wide.
const WIDTH: f32 = 4.2;
const HEIGHT: f32 = 9.0;
const SIZE: f32 = 7.0;
const SIDE: f32 = 900.0;

#[derive(Clone, Copy, Default)]
pub struct Style {
    /// Whether lines are thin boxes, as a word processor draws them.
    pub fills_lines: bool,
    /// Whether the page is set sideways.
    pub is_turned: bool,
}

pub fn print(text: &str, style: Style) -> Vec<u8> {
    let [catalog, tree, font] = [1, 2, 3].map(Ref::new);
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(tree);
    pdf.type1_font(font).base_font(Name(b"Courier")).encoding_predefined(Name(b"WinAnsiEncoding"));

    let mut pages = Vec::new();
    for (index, page) in (0..).zip(text.split('\u{c}')) {
        let [id, contents] = [4, 5].map(|first| Ref::new(first + 2 * index));
        let packed = compress_to_vec_zlib(&drawing(page, style), 6);
        pdf.stream(contents, &packed).filter(Filter::FlateDecode);

        let mut writer = pdf.page(id);
        writer.parent(tree).media_box(Rect::new(0.0, 0.0, SIDE, SIDE)).contents(contents);
        writer.resources().fonts().pair(Name(b"F"), font);
        pages.push(id);
    }
    pdf.pages(tree).count(pages.len() as i32).kids(pages);
    pdf.finish()
}

fn drawing(page: &str, style: Style) -> Vec<u8> {
    let grid: Vec<Vec<char>> = page.lines().map(|line| line.chars().collect()).collect();
    let at = |row: usize, column: usize| grid.get(row).and_then(|line| line.get(column)).copied();
    let mut content = Content::new();
    if style.is_turned {
        content.transform([0.0, 1.0, -1.0, 0.0, SIDE, 0.0]);
    }

    for (row, line) in grid.iter().enumerate() {
        for (column, &character) in line.iter().enumerate() {
            let (x, y) = (40.0 + column as f32 * WIDTH, SIDE - 40.0 - row as f32 * HEIGHT);
            let beside = [at(row, column.wrapping_sub(1)), at(row, column + 1)];
            let around = [at(row.wrapping_sub(1), column), at(row + 1, column)];
            let is_level = beside.contains(&Some('-'));

            let mut ends = Vec::new();
            match character {
                '|' => ends = vec![(0.0, 0.5), (0.0, -0.5)],
                '-' if is_level => ends = vec![(-0.5, 0.0), (0.5, 0.0)],
                '+' if is_level => {
                    let ways = [(-0.5, 0.0), (0.5, 0.0), (0.0, 0.5), (0.0, -0.5)];
                    let neighbours = beside.into_iter().chain(around).zip(['-', '-', '|', '|']);
                    let drawn = neighbours.zip(ways).filter(|((it, line), _)| *it == Some(*line));
                    ends.extend(drawn.map(|(_, way)| way));
                }
                '░' => {
                    content.set_fill_gray(0.8);
                    content.rect(x - WIDTH / 2.0, y - HEIGHT / 2.0, WIDTH, HEIGHT).fill_nonzero();
                    content.set_fill_gray(0.0);
                }
                ' ' => {}
                _ => letter(&mut content, character, x, y),
            }
            for (across, up) in ends {
                rule(&mut content, (x, y), (x + across * WIDTH, y + up * HEIGHT), style);
            }
        }
    }
    content.finish().to_vec()
}

/// `²` is set as a small raised `2`.
fn letter(content: &mut Content, character: char, x: f32, y: f32) {
    let (character, size, rise) = match character {
        '²' => ('2', 0.7 * SIZE, 0.4 * SIZE),
        _ => (character, SIZE, 0.0),
    };
    let byte = u8::try_from(character).expect("a letter of Latin-1");
    content.begin_text().set_font(Name(b"F"), size);
    content.next_line(x - WIDTH / 2.0, y - 0.3 * SIZE + rise).show(Str(&[byte])).end_text();
}

fn rule(content: &mut Content, from: (f32, f32), to: (f32, f32), style: Style) {
    if style.fills_lines {
        let (width, height) = ((to.0 - from.0).abs(), (to.1 - from.1).abs());
        let (left, bottom) = (from.0.min(to.0), from.1.min(to.1));
        content.rect(left - 0.25, bottom - 0.25, width + 0.5, height + 0.5).fill_nonzero();
    } else {
        content.move_to(from.0, from.1).line_to(to.0, to.1).stroke();
    }
}
