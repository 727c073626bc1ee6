//! Why some settings cannot be reached.

use regsmith_codegen::Error;
use regsmith_codegen::lowered::Config;
use regsmith_codegen::model::Part;

use super::request::{Request, is_fact};

pub fn refusal(
    part: &Part,
    config: &Config,
    requests: &[&Request<'_>],
    error: regsmith::Error,
) -> Error {
    let asked = || requests.iter().map(|request| request.setting);
    let reasons: Vec<String> = match error {
        regsmith::Error::Precondition => {
            let mut reasons = Vec::new();
            for setting in asked() {
                if !setting.requires.is_empty() {
                    let condition = part.show_condition(&setting.requires);
                    reasons.push(format!("`{}` can change only while {condition}", setting.name));
                }
                for restriction in setting.restrictions.iter().filter(|own| !own.is_on_board()) {
                    let sentence = part.show_restriction(setting, restriction);
                    reasons.push(sentence.replacen("It", &format!("`{}`", setting.name), 1));
                }
            }
            reasons
        }
        regsmith::Error::OutOfRange => (config.groups.iter())
            .filter_map(|group| Some((group.selector?, &group.members)))
            .filter(|(selector, _)| asked().any(|setting| setting.pieces().contains(selector)))
            .map(|(selector, members)| {
                let names: Vec<_> = members
                    .iter()
                    .map(|it| format!("`{}`", part.settings[it.setting].name))
                    .collect();
                let mut facts =
                    part.settings.iter().filter(|it| it.fields == [selector] && is_fact(part, it));
                let fact = facts
                    .next()
                    .map(|it| format!("; say what the chip holds with `{}=VALUE`", it.name));
                format!(
                    "{} scales {}, and none of its allowed codes gives the values asked for while \
                     the rest stay as they are{}",
                    part.path(selector),
                    names.join(" and "),
                    fact.unwrap_or_default()
                )
            })
            .collect(),
        _ => Vec::new(),
    };
    let reason = if reasons.is_empty() { error.to_string() } else { reasons.join("; ") };
    Error::plain(format!("these settings cannot be reached from reset: {reason}"))
}
