//! Machine file -> checked description; units; the one table of variables.

pub(crate) mod advice;
pub(crate) mod bh_curve;
mod cp_table;
mod description;
mod document;
mod doubts;
mod flux_map;
pub(crate) mod gauge;
pub(crate) mod grid;
pub mod keys;
pub(crate) mod nameplate;
pub(crate) mod number;
mod operation;
mod port;
mod quantity;
mod reader;
mod sheet;
mod spelling;
pub(crate) mod stored;
pub(crate) mod text;
mod tunable;
mod unit;
pub(crate) mod values;
mod variable;
mod writer;

pub use description::{CpTable, Spec};
pub use flux_map::{FluxMap, FluxPoint, MapAngle};
pub use port::{Causality, Port};
pub(crate) use quantity::YEAR;
#[cfg(feature = "cli")]
pub(crate) use quantity::fits_in_own_case;
pub use quantity::parse_quantity;
pub(crate) use reader::LARGEST_FILE_MIB;
#[cfg(feature = "cli")]
pub(crate) use reader::check_length;
pub use reader::{Reading, read_file, read_text};
pub use unit::Unit;
pub use variable::{Type, Variable};
pub(crate) use variable::{choice, variables};
// The command's other readers and writers share these.
#[doc(hidden)]
pub use {
    document::{Entry, Value, parse_document},
    operation::{Work, driven_by_wind},
    quantity::Conversion,
    reader::{FORMAT, declaration},
    spelling::{is_misspelling, slip, suggestion},
    text::{decode, load, normalise, quote},
    variable::{Absent, Choice, Condition},
    writer::significant,
};
