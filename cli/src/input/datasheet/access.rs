//! The words that tables use for a kind of access.

use regsmith_codegen::model::Access;

use crate::input::pattern::pattern;

pub fn access(text: &str) -> Option<Access> {
    let letters = pattern!(r"\([0-9]\)|[\s/,+*_–-]").replace_all(text, "").to_lowercase();
    Some(match &*letters {
        "rw" | "wr" | "readwrite" | "writeread" | "readandwrite" | "rwh" | "rhw" | "rweed" => {
            Access::ReadWrite
        }
        "r" | "ro" | "rh" | "ru" | "u" | "read" | "readonly" | "ronly" => Access::Read,
        "w" | "wo" | "write" | "writeonly" | "wonly" => Access::Write,
        "rc" | "rco" | "cor" | "rtc" | "roc" | "readclear" | "readtoclear" | "readclearsall"
        | "clearonread" => Access::ReadClears,
        "w1c" | "rw1c" | "rhw1c" | "rw1tc" | "write1toclear" | "write1toclearread" => {
            Access::OneClears
        }
        "w0c" | "rw0c" | "rhw0c" | "write0toclear" | "write0toclearread" => Access::ZeroClears,
        "sc" | "wsc" | "rwsc" => Access::Trigger,
        _ => return None,
    })
}

/// The two halves of a figure's `R/W-0h`, whether or not they can be read.
pub fn access_and_reset(text: &str) -> Option<(&str, &str)> {
    let halves =
        pattern!(r"^([RWUHS][A-Z01/]{0,7}) ?[-–] ?([0-9A-Fa-fxXuq?][0-9A-Za-z/]*)(?:\(.\))?$");
    let [access, reset] = halves.captures(text)?.extract().1;
    Some((access, reset))
}
