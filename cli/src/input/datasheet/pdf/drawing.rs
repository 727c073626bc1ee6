//! Collects the letters, the straight lines and the boxes that a page draws.

use std::f64::consts::FRAC_PI_2;

use hayro_interpret::font::{Glyph, GlyphRun};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::kurbo::{Affine, BezPath, PathSeg, Point, Rect, Shape};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, Paint, RenderContent, SoftMask, TransformExt,
    interpret_page,
};

/// A glyph is drawn in thousandths of its font's size.
const EM: f64 = 1000.0;

/// The most that a ruling line is thick.
const THIN: f64 = 3.0;

/// The most letters that are kept of a page, and the most lines and boxes.
const LETTERS: usize = 100_000;
const SHAPES: usize = 20_000;

/// In points, with heights counted from the top.
#[derive(Default)]
pub struct Drawing {
    /// In the order in which they are drawn.
    pub letters: Vec<Letter>,
    /// Each is long and thin.
    pub strokes: Vec<Rect>,
    pub fills: Vec<Fill>,
    /// The bounds of each clipping path that is in force, within those before it.
    clips: Vec<Rect>,
}

pub struct Letter {
    pub text: String,
    pub turn: Turn,
    /// Where its baseline starts, on a page that is turned to make it upright.
    pub origin: Point,
    pub width: f64,
    pub size: f64,
}

pub struct Fill {
    pub bounds: Rect,
    pub colour: [u8; 4],
}

/// By how many quarters a text is turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn(pub u8);

impl Turn {
    /// Makes such a text upright.
    pub fn undo(self) -> Affine {
        Affine::rotate(-FRAC_PI_2 * f64::from(self.0))
    }
}

impl Drawing {
    pub fn of<'a>(page: &Page<'a>, cache: &InterpreterCache<'a>) -> Self {
        let (width, height) = page.render_dimensions();
        let bounds = Rect::new(0.0, 0.0, width.into(), height.into());
        let settings =
            InterpreterSettings { render_content: RenderContent::PAGE, ..Default::default() };
        let transform = page.initial_transform(true).to_kurbo();
        let mut context = Context::new(transform, bounds, cache, page.xref(), settings);

        let mut drawing = Self { clips: vec![bounds], ..Self::default() };
        interpret_page(page, &mut context, &mut drawing);
        drawing
    }

    fn clip(&self) -> Rect {
        self.clips.last().copied().unwrap_or_default()
    }

    /// What can be seen of a box.
    fn seen(&self, bounds: Rect) -> Option<Rect> {
        let clip = self.clip().inflate(1.0, 1.0);
        let has_room = self.strokes.len() + self.fills.len() < SHAPES;
        (has_room && bounds.is_finite() && clip.overlaps(bounds)).then(|| clip.intersect(bounds))
    }

    fn stroke(&mut self, bounds: Rect) {
        if let Some(seen) = self.seen(bounds)
            && seen.size().min_side() <= THIN
        {
            self.strokes.push(seen);
        }
    }

    fn fill(&mut self, shape: &BezPath, paint: &Paint<'_>) {
        let bounds = shape.bounding_box();
        if bounds.size().min_side() <= THIN {
            return self.stroke(bounds);
        }

        let is_box = shape.area().abs() > 0.98 * bounds.area();
        if let Paint::Color(colour) = paint
            && is_box
            && let Some(bounds) = self.seen(bounds)
        {
            self.fills.push(Fill { bounds, colour: colour.to_rgba().to_rgba8() });
        }
    }
}

impl<'a> Device<'a> for Drawing {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let path = props.transform * path;
        if matches!(mode, DrawMode::Stroke(_) | DrawMode::FillAndStroke(..)) {
            for segment in path.segments() {
                if let PathSeg::Line(line) = segment {
                    self.stroke(line.bounding_box());
                }
            }
        }
        if matches!(mode, DrawMode::Fill(_) | DrawMode::FillAndStroke(..)) {
            for elements in path.subpaths() {
                let mut shape = BezPath::from_iter(elements.iter().copied());
                shape.close_path();
                self.fill(&shape, &props.paint);
            }
        }
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, _: &DrawMode) {
        for glyph in run.glyphs() {
            let transform = props.transform * glyph.transform();
            let origin = transform * Point::ZERO;
            let quarters = (transform * Point::new(EM, 0.0) - origin).atan2() / FRAC_PI_2;
            // A watermark is often slanted, and a cell may cut off the end of its text.
            let is_square = (quarters - quarters.round()).abs() < 0.03;
            let is_seen = self.clip().inflate(10.0, 10.0).contains(origin);
            if !is_square || !is_seen || self.letters.len() >= LETTERS {
                continue;
            }

            let advance = match &**glyph {
                Glyph::Outline(glyph) => glyph.advance_width(),
                Glyph::Type3(glyph) => glyph.advance_width(),
            };
            let text = match glyph.as_unicode() {
                Some(BfString::Char(character)) => character.to_string(),
                Some(BfString::String(text)) => text,
                // It may be a sign or a prefix, so the number beside it must not read as whole.
                None => char::REPLACEMENT_CHARACTER.to_string(),
            };

            let turn = Turn(quarters.round().rem_euclid(4.0) as u8);
            let upright = turn.undo() * transform;
            let origin = upright * Point::ZERO;
            let end = upright * Point::new(advance.map_or(EM / 2.0, f64::from), 0.0);
            let size = ((upright * Point::new(0.0, EM)).y - origin.y).abs();
            if size.is_normal() && end.is_finite() {
                self.letters.push(Letter { text, turn, origin, width: end.x - origin.x, size });
            }
        }
    }

    /// Some programs draw a ruling line as a picture.
    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixels = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        self.stroke(props.transform.transform_rect_bbox(pixels));
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.clips.push(self.clip().intersect(clip.path.bounding_box()));
    }

    fn pop_clip(&mut self) {
        if self.clips.len() > 1 {
            self.clips.pop();
        }
    }

    fn push_transparency_group(
        &mut self,
        _: f32,
        _: Option<SoftMask<'a>>,
        _: BlendMode,
        _: bool,
        _: bool,
    ) {
    }

    fn pop_transparency_group(&mut self) {}
}
