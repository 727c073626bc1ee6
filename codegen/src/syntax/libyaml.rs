//! The events of a YAML text. `libyaml-rs` has the interface of a C library, so this is the one
//! file with `unsafe`. It is used directly, since `serde` would add a fifth to a user's clean
//! build.
#![allow(unsafe_code)]

use std::ffi::CStr;
use std::marker::PhantomData;
use std::mem::MaybeUninit;

use libyaml_rs as sys;

use crate::source::Span;

pub struct Event {
    pub token: Token,
    /// It includes the anchor, the tag and any quotes.
    pub span: Span,
    pub anchor: Option<String>,
    pub tag: Option<String>,
}

pub enum Token {
    StreamStart,
    DocumentStart,
    Scalar(String),
    Alias(String),
    ListStart,
    MapStart,
    /// Of a list or a map.
    End,
    DocumentEnd,
    StreamEnd,
}

/// Why a text is not YAML.
pub struct Fault {
    pub problem: String,
    /// The byte at which it was found.
    pub at: usize,
    /// What was being read, and the byte at which that began.
    pub context: Option<(String, usize)>,
}

pub struct Parser<'a> {
    /// An initialised parser on the heap, which points to itself and to the text.
    raw: *mut sys::yaml_parser_t,
    text: PhantomData<&'a str>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        let raw = Box::into_raw(Box::<sys::yaml_parser_t>::new_uninit()).cast();
        // SAFETY: `raw` has room for a parser, and `text` outlives it. Initialising fails only by
        // ending the process for lack of memory.
        unsafe {
            let _ = sys::yaml_parser_initialize(raw);
            sys::yaml_parser_set_encoding(raw, sys::YAML_UTF8_ENCODING);
            sys::yaml_parser_set_input_string(raw, text.as_ptr(), text.len() as u64);
        }
        Self { raw, text: PhantomData }
    }

    /// After the end or a fault, this is `StreamEnd`.
    pub fn next_event(&mut self) -> Result<Event, Fault> {
        let mut event = MaybeUninit::<sys::yaml_event_t>::uninit();
        // SAFETY: the parser is initialised. It fills the event if it succeeds, and its own
        // `problem` and `context` are null or static C strings.
        unsafe {
            if sys::yaml_parser_parse(self.raw, event.as_mut_ptr()).fail {
                let parser = &*self.raw;
                let context = string(parser.context.cast());
                return Err(Fault {
                    problem: string(parser.problem.cast()).unwrap_or_default(),
                    at: parser.problem_mark.index.max(parser.problem_offset) as usize,
                    context: context.map(|context| (context, parser.context_mark.index as usize)),
                });
            }
            let owned = copy(event.assume_init_ref());
            sys::yaml_event_delete(event.as_mut_ptr());
            Ok(owned)
        }
    }
}

impl Drop for Parser<'_> {
    fn drop(&mut self) {
        // SAFETY: `new` made the box and initialised the parser, and nothing uses them after this.
        unsafe {
            sys::yaml_parser_delete(self.raw);
            drop(Box::from_raw(self.raw.cast::<MaybeUninit<sys::yaml_parser_t>>()));
        }
    }
}

/// # Safety
///
/// The parser has filled `event`, and it has not been deleted.
unsafe fn copy(event: &sys::yaml_event_t) -> Event {
    let span = (event.start_mark.index as usize..event.end_mark.index as usize).into();
    let plain = |token| Event { token, span, anchor: None, tag: None };
    // SAFETY: `type_` tells which member of `data` is in use. A scalar's value has `length` bytes,
    // and the other pointers are null or C strings.
    unsafe {
        let node =
            |token, anchor, tag| Event { token, span, anchor: string(anchor), tag: string(tag) };
        match event.type_ {
            sys::YAML_STREAM_START_EVENT => plain(Token::StreamStart),
            sys::YAML_DOCUMENT_START_EVENT => plain(Token::DocumentStart),
            sys::YAML_SCALAR_EVENT => {
                let scalar = event.data.scalar;
                let bytes = std::slice::from_raw_parts(scalar.value, scalar.length as usize);
                let text = String::from_utf8_lossy(bytes).into_owned();
                node(Token::Scalar(text), scalar.anchor, scalar.tag)
            }
            sys::YAML_ALIAS_EVENT => {
                plain(Token::Alias(string(event.data.alias.anchor).unwrap_or_default()))
            }
            sys::YAML_SEQUENCE_START_EVENT => {
                let list = event.data.sequence_start;
                node(Token::ListStart, list.anchor, list.tag)
            }
            sys::YAML_MAPPING_START_EVENT => {
                let map = event.data.mapping_start;
                node(Token::MapStart, map.anchor, map.tag)
            }
            sys::YAML_SEQUENCE_END_EVENT | sys::YAML_MAPPING_END_EVENT => plain(Token::End),
            sys::YAML_DOCUMENT_END_EVENT => plain(Token::DocumentEnd),
            _ => plain(Token::StreamEnd),
        }
    }
}

/// # Safety
///
/// `text` is null or a C string.
unsafe fn string(text: *const u8) -> Option<String> {
    // SAFETY: it is not null.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text.cast()) }.to_string_lossy().into_owned())
}
