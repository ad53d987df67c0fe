//! Every key of the machine file, one module for each group of tables.
//!
//! A value reference is for good: a new key takes an unused number, and none is ever moved.
//! Inputs and outputs lie below 1,000, keys from 1,000, and states from 10,000.

#[doc(hidden)]
pub mod calibration;
#[doc(hidden)]
pub mod circuit;
#[doc(hidden)]
pub mod disc;
#[doc(hidden)]
pub mod field;
#[doc(hidden)]
pub mod fmu;
pub(crate) mod grades;
#[doc(hidden)]
pub mod inverter;
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod magnet;
#[doc(hidden)]
pub mod shaft;
#[doc(hidden)]
pub mod site;
#[doc(hidden)]
pub mod slotted;
#[doc(hidden)]
pub mod terminals;
#[doc(hidden)]
pub mod thermal;
#[doc(hidden)]
pub mod turbine;
#[doc(hidden)]
pub mod winding;

use super::Variable;

/// Every key, in the order of a machine file.
pub fn all() -> impl Iterator<Item = &'static Variable> {
    [
        machine::ALL,
        magnet::ALL,
        winding::ALL,
        disc::ALL,
        field::ALL,
        slotted::ALL,
        circuit::ALL,
        calibration::ALL,
        terminals::ALL,
        inverter::ALL,
        shaft::ALL,
        turbine::ALL,
        site::ALL,
        thermal::ALL,
        fmu::ALL,
    ]
    .into_iter()
    .flatten()
    .copied()
}

/// The names of the tables of keys, in the order of a machine file.
#[doc(hidden)]
pub fn tables() -> Vec<&'static str> {
    let mut tables = Vec::new();
    for table in all().map(Variable::table) {
        if !tables.contains(&table) {
            tables.push(table);
        }
    }
    tables
}

/// The key with exactly this dotted name.
pub fn find(name: &str) -> Option<&'static Variable> {
    all().find(|key| key.name == name)
}
