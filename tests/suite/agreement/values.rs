//! The driver's typed values, from the JSON that `decode` prints.

use regsmith::Reading;
use regsmith::units::*;
use regsmith_devices::max30102::Photocurrent;
use serde_json::Value as Json;

pub trait FromJson: Sized {
    /// `None` if the JSON is not of this type.
    fn from_json(json: &Json) -> Option<Self>;
}

impl FromJson for bool {
    fn from_json(json: &Json) -> Option<Self> {
        json["value"].as_bool()
    }
}

impl<Q: FromJson, M: FromJson> FromJson for Reading<Q, M> {
    fn from_json(json: &Json) -> Option<Self> {
        Q::from_json(json).map(Self::Value).or_else(|| M::from_json(json).map(Self::Mode))
    }
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl FromJson for $type {
            fn from_json(json: &Json) -> Option<Self> {
                serde_json::from_value(json["value"].clone()).ok()
            }
        }
    )*};
}

numbers!(u8, u16, u32, i8, i16, i32, i64);

macro_rules! quantities {
    ($($type:ident: $unit:literal is $count:literal $from:ident;)*) => {$(
        impl FromJson for $type {
            fn from_json(json: &Json) -> Option<Self> {
                if json["unit"] != $unit {
                    return None;
                }
                let value = json["value"].as_f64()?;
                // The driver rounds a half up, and the product may fall just short of one.
                ((value * $count + 0.500_001).floor() as i128).try_into().ok().map(Self::$from)
            }
        }
    )*};
}

quantities! {
    Voltage: "V" is 1e6 from_microvolts;
    Current: "A" is 1e6 from_microamps;
    Duration: "s" is 1e9 from_nanos;
    Ratio: "%" is 1e4 from_ppm;
    Temperature: "°C" is 1e3 from_millicelsius;
    Kelvin: "K" is 1e3 from_millikelvins;
    Resistance: "Ω" is 1e6 from_microohms;
    Capacitance: "F" is 1e15 from_femtofarads;
    Inductance: "H" is 1e12 from_picohenries;
    Frequency: "Hz" is 1e6 from_microhertz;
    Power: "W" is 1e9 from_nanowatts;
    Charge: "Ah" is 1e9 from_nanoamp_hours;
    Energy: "Wh" is 1e9 from_nanowatt_hours;
    Pressure: "Pa" is 1e6 from_micropascals;
    Acceleration: "g" is 1e6 from_micro_g;
    Photocurrent: "nA" is 1e3 from_milli_na;
}
