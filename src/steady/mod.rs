//! The state that a machine settles in, without stepping to it: operating points, ratings and
//! power curves. `docs/curves.md` states the method.

mod charger;
mod drive;
#[cfg(feature = "cli")]
mod envelope;
mod fixed_point;
mod limits;
mod machine;
mod periodic;
mod phasors;
mod point;
mod range;
mod rating;
mod regulation;
mod roots;
mod settling;
mod surrogate;
mod wind;

#[doc(hidden)]
pub use limits::Excursions;
pub use machine::{Feed, SteadyMachine};
pub use point::{Losses, OperatingPoint};
#[doc(hidden)]
pub use rating::rating;
pub(crate) use surrogate::{Conditions, Surrogate};
pub use wind::{Rayleigh, WindPoint};
