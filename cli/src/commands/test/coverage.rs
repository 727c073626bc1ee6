//! The settings and the measurements that no figure from the datasheet vouches for.

use regsmith_codegen::model::{
    Claim, Example, FieldId, Measurement, Origin, Part, Piece, Printed, Setting, Topic,
};

use super::examples::Trial;

pub struct Uncovered<'a> {
    pub settings: Vec<&'a str>,
    pub measurements: Vec<&'a str>,
}

impl<'a> Uncovered<'a> {
    /// An example of a base's that no longer holds covers nothing.
    pub fn of(part: &'a Part, trials: &[Trial<'_>]) -> Self {
        let counted = trials.iter().filter(|trial| !trial.is_outdated());
        let examples: Vec<&Example> = counted.map(|trial| trial.example).collect();
        let is_given = |topic| examples.iter().any(|example| names(&example.gives, topic));

        let mut settings = Vec::new();
        for (at, setting) in part.settings.iter().enumerate() {
            let has_default = setting.fields.iter().all(|field| part[*field].has_default);
            if !has_default && !examples.iter().any(|example| covers(part, example, at, setting)) {
                settings.push(&*setting.name);
            }
        }
        for (at, setting) in part.pin_settings.iter().enumerate() {
            if !is_given(Topic::PinSetting(at)) {
                settings.push(&*setting.name);
            }
        }

        let mut measurements = Vec::new();
        for (at, Measurement { name, .. }) in part.measurements.iter().enumerate() {
            let is_a_getter = part.settings.iter().any(|setting| setting.name == *name);
            if !is_a_getter && !is_given(Topic::Measurement(at)) {
                measurements.push(&**name);
            }
        }
        Self { settings, measurements }
    }
}

fn names(claims: &[Claim], topic: Topic) -> bool {
    claims.iter().any(|claim| claim.topic == topic)
}

/// Whether an example ties a value of a setting to a code. One that sets a value and only reads it
/// back holds whatever its code is.
fn covers(part: &Part, example: &Example, at: usize, setting: &Setting) -> bool {
    let is_own = |piece: Piece| setting.fields.iter().any(|field| Piece::from(*field) == piece);
    let is_in = |origin: Origin, field: &FieldId| origin == Origin::Register(field.register);
    let gives_code = example.gives.iter().any(|claim| match claim.topic {
        Topic::Whole(origin) => setting.fields.iter().any(|field| is_in(origin, field)),
        Topic::Field(piece) => is_own(piece) && matches!(claim.value, Printed::Whole(_)),
        _ => false,
    });
    if names(&example.set, Topic::Setting(at)) {
        return example.sends.is_some() || gives_code;
    }

    example.gives.iter().any(|claim| match claim.topic {
        Topic::Setting(other) => other == at,
        Topic::Measurement(getter) => part.measurements[getter].name == setting.name,
        Topic::Field(piece) => is_own(piece) && !matches!(claim.value, Printed::Whole(_)),
        _ => false,
    })
}
