//! The settings of a charger that bound what reaches the cell.

use crate::units::{Current, Voltage};

/// What a charger may put into its cell, as a chip has it or as a `Config` asks.
///
/// `None` is a setting that the chip lacks or cannot show, or that the `Config` leaves out. A mode
/// counts as the number that it `acts_as`. Any other mode, and an undocumented code, counts as
/// [`ANY_VOLTAGE`](Self::ANY_VOLTAGE) or [`ANY_CURRENT`](Self::ANY_CURRENT).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct CellLimits {
    /// The voltage to which the cell is charged.
    pub charge_voltage: Option<Voltage>,
    /// The current of a fast charge.
    pub charge_current: Option<Current>,
    /// The current into a low cell.
    pub precharge_current: Option<Current>,
    /// The current into a flat cell.
    pub trickle_current: Option<Current>,
}

impl CellLimits {
    /// No setting at all.
    pub const NONE: Self = Self {
        charge_voltage: None,
        charge_current: None,
        precharge_current: None,
        trickle_current: None,
    };
    /// Stands for a voltage that has no known bound.
    pub const ANY_VOLTAGE: Voltage = Voltage::from_microvolts(i32::MAX);
    /// Stands for a current that has no known bound.
    pub const ANY_CURRENT: Current = Current::from_microamps(i32::MAX);

    /// One limit for the precharge and the trickle current, and no other.
    pub(super) const fn before_fast_charge(limit: Current) -> Self {
        Self { precharge_current: Some(limit), trickle_current: Some(limit), ..Self::NONE }
    }

    /// Whether any setting that both have is higher here than in `limits`.
    pub(super) fn exceed(&self, limits: &Self) -> bool {
        exceeded(self.charge_voltage, limits.charge_voltage).is_some()
            || exceeded(self.charge_current, limits.charge_current).is_some()
            || exceeded(self.precharge_current, limits.precharge_current).is_some()
            || exceeded(self.trickle_current, limits.trickle_current).is_some()
    }
}

/// The limit, if there is one and the value is above it.
pub(super) fn exceeded<T: Ord + Copy>(value: Option<T>, limit: Option<T>) -> Option<T> {
    if value? > limit? { limit } else { None }
}
