//! A computed result that is reported, but does not enter the equations.

use crate::spec::{Conversion, Unit, significant};

/// In J.
pub(crate) const KILOWATT_HOUR: f64 = 3.6e6;

/// One named result, such as a mass or an efficiency.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// The dotted name.
    pub name: &'static str,
    /// The value in SI units.
    pub value: f64,
    /// Its unit.
    pub unit: Unit,
    /// One sentence for users.
    pub description: &'static str,
}

impl Figure {
    /// A figure from its parts.
    pub fn new(name: &'static str, value: f64, unit: Unit, description: &'static str) -> Self {
        Self { name, value, unit, description }
    }

    /// The value to five digits, and its everyday unit, which is empty for a plain number.
    pub fn shown(&self) -> (String, &'static str) {
        if self.unit == Unit::AmperePerSquareMetre {
            return (significant(1e-6 * self.value, 5), "A/mm2");
        }
        if self.unit == Unit::Joule {
            let energy = self.value / KILOWATT_HOUR;
            let (size, unit) = match energy {
                1e7.. => (1e6, "GWh"),
                1e5.. => (1e3, "MWh"),
                _ => (1.0, "kWh"),
            };
            return (significant(energy / size, 5), unit);
        }
        let value = significant(Conversion::everyday(self.unit).to_typed(self.value), 5);
        (value, if self.unit == Unit::One { "" } else { self.unit.everyday() })
    }
}
