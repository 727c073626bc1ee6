use regsmith_devices::ina226::Board;
use regsmith_devices::units::{Current, Resistance};

const BOARD: Board = Board::builder()
    .shunt(Resistance::from_ohms(20))
    .current_step(Current::from_milliamps(1))
    .build();

fn main() {
    let _ = BOARD;
}
