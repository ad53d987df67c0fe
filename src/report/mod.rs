//! Results for people: figures, plots and pages.

mod cogging;
mod constants;
pub mod curves;
pub mod datasheet;
pub mod disc_maps;
pub mod energy;
pub mod flux_map;
mod inspection;
mod manual;
pub mod plot;

pub use inspection::Inspection;
pub(crate) use inspection::Needs;
pub use manual::{commented_file, reference_page};
