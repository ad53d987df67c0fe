//! Time series: input files, and a run that plays them and gives rows of outputs.

mod clock;
mod gaps;
mod header;
mod input;
mod names;
mod playback;
mod record;
mod source;
mod stairs;
mod stamp;
mod stints;
mod table;
mod track;
mod wind;

pub use input::{InputFile, Options, share_clock};
pub use names::Rename;
pub use playback::{Playback, Steppable};
pub use record::WindRecord;
pub use stamp::DateOrder;
pub use track::{Stream, Track};
