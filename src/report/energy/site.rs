//! Where a turbine stands.

use super::Weibull;
use crate::series::WindRecord;
use crate::spec::keys::site::{CUT_OUT_WIND, MEAN_WIND, TURBULENCE, WEIBULL_SCALE, WEIBULL_SHAPE};
use crate::spec::significant;
use crate::steady::Rayleigh;
use crate::{Result, Spec};

/// The mean wind of a file that gives none.
const USUAL_MEAN_WIND: f64 = 5.0;

/// The winds that a turbine meets, and those in which it runs.
#[derive(Clone, Debug)]
pub struct Site {
    /// The ten-minute means.
    pub winds: Winds,
    /// The standard deviation of the wind about each, over that mean.
    pub turbulence: f64,
    /// The mean above which the turbine stops.
    pub cut_out: f64,
    /// Above this wind, an ideal control holds the operating point.
    pub rated_wind: Option<f64>,
}

/// How often each wind blows.
#[derive(Clone, Debug)]
pub enum Winds {
    /// By a distribution.
    Weibull(Weibull),
    /// As a logger found it.
    Measured(WindRecord),
}

impl Site {
    /// The site of a file's `[site]` table, or without one a usual site.
    pub fn new(spec: &Spec) -> Result<Self> {
        let shape = spec.require(&WEIBULL_SHAPE)?;
        let winds = match spec.get(&WEIBULL_SCALE) {
            Some(scale) => Weibull { scale, shape },
            None => Weibull::with_mean(spec.get(&MEAN_WIND).unwrap_or(USUAL_MEAN_WIND), shape),
        };
        Ok(Self {
            winds: Winds::Weibull(winds),
            turbulence: spec.require(&TURBULENCE)?,
            cut_out: spec.require(&CUT_OUT_WIND)?,
            rated_wind: None,
        })
    }

    /// The winds, if they are Rayleigh's and have no turbulence.
    pub fn steady_rayleigh(&self) -> Option<Rayleigh> {
        let Winds::Weibull(winds) = self.winds else { return None };
        (winds.shape == 2.0 && self.turbulence == 0.0).then(|| Rayleigh { mean: winds.mean() })
    }

    /// The wind whose operating point the turbine has in this one.
    pub fn faced(&self, wind: f64) -> f64 {
        self.rated_wind.map_or(wind, |rated| wind.min(rated))
    }

    /// The winds of a record with their shares of the time, from above one wind up to another. An
    /// intensity takes the place of the record's own gusts, which would otherwise count twice.
    pub(super) fn measured<'a>(
        &self,
        record: &'a WindRecord,
        range: [f64; 2],
    ) -> impl Iterator<Item = (f64, f64)> + use<'a> {
        if self.turbulence > 0.0 { &record.means } else { &record.gusts }.within(range)
    }

    /// The share of the time with a wind in this range.
    pub(super) fn share(&self, range: [f64; 2]) -> f64 {
        match &self.winds {
            Winds::Weibull(winds) => winds.exceedance(range[0]) - winds.exceedance(range[1]),
            Winds::Measured(record) => self.measured(record, range).map(|(_, share)| share).sum(),
        }
    }

    /// The site in words, to follow "a year".
    pub fn words(&self) -> String {
        let number = |value| significant(value, 4);
        let mut words = match &self.winds {
            Winds::Weibull(winds) if winds.shape == 2.0 => {
                format!("at a mean wind of {} m/s", number(winds.mean()))
            }
            Winds::Weibull(winds) => {
                format!(
                    "at a mean wind of {} m/s, k = {}",
                    number(winds.mean()),
                    number(winds.shape)
                )
            }
            Winds::Measured(record) => format!("at a measured mean of {} m/s", number(record.mean)),
        };
        if self.turbulence > 0.0 {
            words += &format!(", {} % turbulence", number(100.0 * self.turbulence));
        }
        if Some(self.cut_out) != Spec::default().get(&CUT_OUT_WIND) {
            words += &format!(", cut-out {} m/s", number(self.cut_out));
        }
        words
    }
}
