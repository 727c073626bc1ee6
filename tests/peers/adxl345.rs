//! The crate `adxl345-eh-driver`.

use adxl345_eh_driver::{Driver, GRange};
use regsmith_devices::adxl345::{Address, Adxl345, simulate, simulator};
use regsmith_devices::units::{Acceleration, Duration};

use crate::assert_near;

const MILLI_G: [i32; 3] = [250, -1_500, 1_000];

/// It takes a count for 3.9 mg, which is 0.16 % less than 1/256 g.
#[test]
fn accelerations_agree_in_every_range() {
    for range in [GRange::Two, GRange::Four, GRange::Eight, GRange::Sixteen] {
        let mut chip = simulator(Address::Vddio);
        let [x, y, z] = MILLI_G.map(Acceleration::from_milli_g);
        simulate::acceleration_x(&chip, x).unwrap();
        simulate::acceleration_y(&chip, y).unwrap();
        simulate::acceleration_z(&chip, z).unwrap();

        let mut theirs = Driver::new(chip.clone(), None).unwrap();
        theirs.set_range(range).unwrap();
        let ours = Adxl345::new(chip.clone(), Address::Vddio).next_acceleration(&mut chip).unwrap();
        assert_eq!([ours.acceleration_x, ours.acceleration_y, ours.acceleration_z], [x, y, z]);

        let got: [f32; 3] = theirs.get_accel().unwrap().into();
        for (got, milli_g) in got.into_iter().zip(MILLI_G) {
            let expected = f64::from(milli_g) * 9.80665e-3;
            assert_near(got, expected, expected.abs() * 0.0017);
        }
    }
}

#[test]
fn it_sees_a_result_come_and_go() {
    let chip = simulator(Address::Vddio);
    let mut theirs = Driver::new(chip.clone(), None).unwrap();
    assert!(!theirs.clear_ints().unwrap().data_ready());

    chip.advance(Duration::from_millis(10));
    assert!(theirs.clear_ints().unwrap().data_ready());
    theirs.get_accel_raw().unwrap();
    assert!(!theirs.clear_ints().unwrap().data_ready());
}
