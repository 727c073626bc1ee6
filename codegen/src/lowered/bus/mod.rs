//! What a driver decides about the frames on its bus.

mod reply_fetch;
mod witness;

pub use reply_fetch::ReplyFetch;
pub use witness::witness;
