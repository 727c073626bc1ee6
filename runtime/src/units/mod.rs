//! Physical quantities as integers. Time is [`Duration`].
//!
//! Constructors and sums saturate, so a wild value stays wild and a setter refuses it.
//!
//! ```
//! use regsmith::units::{Current, Voltage};
//!
//! assert_eq!(Voltage::from_millivolts(4200).to_string(), "4.2 V");
//! assert_eq!(Current::from_microamps(1250).to_string(), "1.25 mA");
//! assert_eq!((Voltage::from_volts(5) * Current::from_milliamps(300)).to_string(), "1.5 W");
//! assert_eq!(Current::from_milliamps(300).checked_div(10), Some(Current::from_milliamps(30)));
//! ```

mod declare;
pub(crate) mod print;

use core::fmt;
use core::ops::Mul;
pub use core::time::Duration;

use crate::__quantity as quantity;
use crate::line::whole;

quantity! {
    /// A voltage, in µV.
    Voltage(i32), "V", 6, true;
    "microvolts": from_microvolts, microvolts;
    "millivolts": from_millivolts, millivolts = 1_000;
    "volts": from_volts, volts = 1_000_000;
}

quantity! {
    /// A current, in µA.
    Current(i32), "A", 6, true;
    "microamps": from_microamps, microamps;
    "milliamps": from_milliamps, milliamps = 1_000;
    "amps": from_amps, amps = 1_000_000;
}

quantity! {
    /// A fraction, in parts per million.
    Ratio(i32), "%", 4, false;
    "parts per million": from_ppm, ppm;
    "percent": from_percent, percent = 10_000;
}

quantity! {
    /// A temperature, in thousandths of a degree Celsius.
    Temperature(i32), "°C", 3, false;
    "thousandths of a degree": from_millicelsius, millicelsius;
    "degrees": from_celsius, celsius = 1_000;
}

quantity! {
    /// An absolute temperature or a thermistor's beta, in mK.
    Kelvin(i32), "K", 3, false;
    "millikelvins": from_millikelvins, millikelvins;
    "kelvins": from_kelvins, kelvins = 1_000;
}

quantity! {
    /// A resistance, in µΩ.
    Resistance(i64), "Ω", 6, true;
    "microohms": from_microohms, microohms;
    "milliohms": from_milliohms, milliohms = 1_000;
    "ohms": from_ohms, ohms = 1_000_000;
    "kiloohms": from_kiloohms, kiloohms = 1_000_000_000;
}

quantity! {
    /// A capacitance, in fF.
    Capacitance(i64), "F", 15, true;
    "femtofarads": from_femtofarads, femtofarads;
    "picofarads": from_picofarads, picofarads = 1_000;
    "nanofarads": from_nanofarads, nanofarads = 1_000_000;
    "microfarads": from_microfarads, microfarads = 1_000_000_000;
}

quantity! {
    /// An inductance, in pH.
    Inductance(i64), "H", 12, true;
    "picohenries": from_picohenries, picohenries;
    "nanohenries": from_nanohenries, nanohenries = 1_000;
    "microhenries": from_microhenries, microhenries = 1_000_000;
}

quantity! {
    /// A frequency, in µHz.
    Frequency(i64), "Hz", 6, true;
    "microhertz": from_microhertz, microhertz;
    "millihertz": from_millihertz, millihertz = 1_000;
    "hertz": from_hertz, hertz = 1_000_000;
    "kilohertz": from_kilohertz, kilohertz = 1_000_000_000;
}

quantity! {
    /// A power, in nW.
    Power(i64), "W", 9, true;
    "nanowatts": from_nanowatts, nanowatts;
    "microwatts": from_microwatts, microwatts = 1_000;
    "milliwatts": from_milliwatts, milliwatts = 1_000_000;
    "watts": from_watts, watts = 1_000_000_000;
}

quantity! {
    /// An electric charge, in nAh.
    Charge(i64), "Ah", 9, true;
    "nanoamp-hours": from_nanoamp_hours, nanoamp_hours;
    "microamp-hours": from_microamp_hours, microamp_hours = 1_000;
    "milliamp-hours": from_milliamp_hours, milliamp_hours = 1_000_000;
}

quantity! {
    /// An energy, in nWh.
    Energy(i64), "Wh", 9, true;
    "nanowatt-hours": from_nanowatt_hours, nanowatt_hours;
    "microwatt-hours": from_microwatt_hours, microwatt_hours = 1_000;
    "milliwatt-hours": from_milliwatt_hours, milliwatt_hours = 1_000_000;
}

quantity! {
    /// A pressure, in µPa.
    Pressure(i64), "Pa", 6, true;
    "micropascals": from_micropascals, micropascals;
    "millipascals": from_millipascals, millipascals = 1_000;
    "pascals": from_pascals, pascals = 1_000_000;
    "hectopascals": from_hectopascals, hectopascals = 100_000_000;
}

quantity! {
    /// An acceleration, in millionths of standard gravity.
    Acceleration(i32), "g", 6, true;
    "millionths of g": from_micro_g, micro_g;
    "thousandths of g": from_milli_g, milli_g = 1_000;
    "g": from_g, g = 1_000_000;
}

quantity! {
    /// A thermal resistance, in thousandths of °C/W.
    ThermalResistance(i32), "°C/W", 3, false;
    "thousandths of °C/W": from_millicelsius_per_watt, millicelsius_per_watt;
    "°C/W": from_celsius_per_watt, celsius_per_watt = 1_000;
}

quantity! {
    /// An illuminance, in µlx.
    Illuminance(i64), "lx", 6, true;
    "microlux": from_microlux, microlux;
    "millilux": from_millilux, millilux = 1_000;
    "lux": from_lux, lux = 1_000_000;
}

quantity! {
    /// A magnetic flux density, in pT.
    MagneticFluxDensity(i64), "T", 12, true;
    "picoteslas": from_picoteslas, picoteslas;
    "nanoteslas": from_nanoteslas, nanoteslas = 1_000;
    "microteslas": from_microteslas, microteslas = 1_000_000;
    "milliteslas": from_milliteslas, milliteslas = 1_000_000_000;
}

quantity! {
    /// A length, in nm.
    Length(i64), "m", 9, true;
    "nanometers": from_nanometers, nanometers;
    "micrometers": from_micrometers, micrometers = 1_000;
    "millimeters": from_millimeters, millimeters = 1_000_000;
    "meters": from_meters, meters = 1_000_000_000;
}

quantity! {
    /// An angle, in millionths of a degree.
    Angle(i64), "°", 6, false;
    "millionths of a degree": from_microdegrees, microdegrees;
    "thousandths of a degree": from_millidegrees, millidegrees = 1_000;
    "degrees": from_degrees, degrees = 1_000_000;
}

quantity! {
    /// An angular rate, in millionths of a degree per second.
    AngularRate(i64), "°/s", 6, false;
    "millionths of °/s": from_microdegrees_per_second, microdegrees_per_second;
    "thousandths of °/s": from_millidegrees_per_second, millidegrees_per_second = 1_000;
    "°/s": from_degrees_per_second, degrees_per_second = 1_000_000;
}

quantity! {
    /// A gain or a level, in millionths of a decibel.
    Decibels(i64), "dB", 6, false;
    "millionths of a decibel": from_microdecibels, microdecibels;
    "thousandths of a decibel": from_millidecibels, millidecibels = 1_000;
    "decibels": from_decibels, decibels = 1_000_000;
}

impl Ratio {
    /// It, for printing in parts per million. A `Ratio` itself prints in percent.
    ///
    /// ```
    /// let co2 = regsmith::units::Ratio::from_ppm(1000);
    /// assert_eq!(format!("{co2} is {}", co2.display_ppm()), "0.1 % is 1000 ppm");
    /// ```
    #[must_use]
    pub fn display_ppm(self) -> impl fmt::Display {
        fmt::from_fn(move |f| print::print_scaled(f, self.ppm().into(), 0, "ppm", false))
    }
}

/// The power, rounded toward zero. It always fits.
impl Mul<Current> for Voltage {
    type Output = Power;

    fn mul(self, current: Current) -> Power {
        let picowatts = i64::from(self.microvolts()) * i64::from(current.microamps());
        Power::from_nanowatts(whole::<1_000, true>(picowatts))
    }
}

/// The power, rounded toward zero. It always fits.
impl Mul<Voltage> for Current {
    type Output = Power;

    fn mul(self, voltage: Voltage) -> Power {
        voltage * self
    }
}
