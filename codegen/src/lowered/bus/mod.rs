//! What a driver decides about the frames on its bus.

mod reply_fetch;

pub use reply_fetch::ReplyFetch;
