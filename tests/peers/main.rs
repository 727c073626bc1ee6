//! Drivers from crates.io on the simulated chips. Their authors read the datasheets on their own,
//! so agreement vouches for the descriptions and for the simulator alike.

mod adxl345;
mod aht20;
mod at24c256;
mod bme280;
mod bq76920;
mod ds3231;
mod ina226;
mod scd41;
mod sht31;

#[track_caller]
fn assert_near(theirs: impl Into<f64>, ours: f64, tolerance: f64) {
    let theirs = theirs.into();
    assert!((theirs - ours).abs() <= tolerance, "they give {theirs}, and we give {ours}");
}
