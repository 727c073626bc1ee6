//! Tells whether a page has come through whole. `hayro` draws what it can of one that has not, and a
//! changed digit would then pass for the datasheet's.

use hayro_interpret::hayro_syntax::Filter;
use hayro_interpret::hayro_syntax::object::dict::keys::CONTENTS;
use hayro_interpret::hayro_syntax::object::{Array, Stream};
use hayro_interpret::hayro_syntax::page::Page;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

use super::drawing::{Drawing, Letter};

/// The most that a page's instructions may unpack to.
const BYTES: usize = 64 << 20;

pub fn is_damaged(page: &Page<'_>) -> bool {
    let entries = page.raw();
    if let Some(stream) = entries.get::<Stream<'_>>(CONTENTS) {
        return !is_whole(&stream);
    }
    match entries.get::<Array<'_>>(CONTENTS) {
        Some(list) => {
            let whole = list.filter_iter::<Stream<'_>>().filter(is_whole);
            whole.count() < list.raw_iter().count()
        }
        None => entries.contains_key(CONTENTS),
    }
}

/// A packed stream ends with a checksum.
fn is_whole(stream: &Stream<'_>) -> bool {
    let packed = stream.raw_data();
    if packed.is_empty() || stream.filters()[..] != [Filter::FlateDecode] {
        return stream.decoded_data().is_ok();
    }
    decompress_to_vec_zlib_with_limit(&packed, BYTES).is_ok()
}

/// Whether the page's fonts say which letter most of their shapes are.
pub fn is_legible(drawing: &Drawing) -> bool {
    let is_unknown = |letter: &&Letter| letter.text.starts_with(char::REPLACEMENT_CHARACTER);
    2 * drawing.letters.iter().filter(is_unknown).count() <= drawing.letters.len()
}
