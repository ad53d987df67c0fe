//! How long each wind blew in a measured series, in memory that does not grow with the file.

use std::collections::BTreeMap;

use super::InputFile;
use super::stints::{Spacing, Stint, ramp};
use crate::spec::{YEAR, significant};
use crate::{Error, Problem, Result};

const DAY: f64 = 86_400.0;
/// A mean wind is that of ten minutes.
const PERIOD: f64 = 600.0;
const BINS_PER_METRE_PER_SECOND: f64 = 100.0;
/// A record may miss a whole number of years by this share, and still hold each season alike.
const SEASON_SLACK: f64 = 0.03;
/// An anemometer that shows one value for this long, and in this many rows, may be stuck.
const STUCK: (f64, u64) = (2.0 * DAY, 48);
/// Means over a longer time hide much of the wind's energy.
const SLOWEST: f64 = 2.0 * 3600.0;
/// Hardly a site has a mean wind above this.
const WINDIEST: f64 = 14.0;

/// For each bin of wind, its time and that time's integral of the wind.
#[derive(Clone, Debug, Default)]
pub struct Histogram(BTreeMap<u32, [f64; 2]>);

/// A bin holds its upper edge.
fn bin(wind: f64) -> u32 {
    (wind * BINS_PER_METRE_PER_SECOND - 1e-9).ceil() as u32
}

impl Histogram {
    fn add(&mut self, bin: u32, [time, run]: [f64; 2]) {
        let sums = self.0.entry(bin).or_default();
        *sums = [sums[0] + time, sums[1] + run];
    }

    /// The mean wind of each bin above one wind up to another, with its share of the time.
    pub fn within(&self, [from, to]: [f64; 2]) -> impl Iterator<Item = (f64, f64)> + use<'_> {
        let bins = self.0.range(bin(from) + 1..).take_while(move |(at, _)| **at <= bin(to));
        bins.map(|(_, &[time, run])| (run / time, time))
    }

    /// The wind of the last bin.
    pub fn strongest(&self) -> f64 {
        self.0.values().next_back().map_or(0.0, |[time, run]| run / time)
    }
}

/// The winds of a file. Shares are those of the time that has a value.
#[derive(Clone, Debug, Default)]
pub struct WindRecord {
    /// The ten-minute means up to the cut-out; of slower rows, the rows.
    pub means: Histogram,
    /// The rows within those means.
    pub gusts: Histogram,
    /// The mean wind.
    pub mean: f64,
    /// The mean of the cubes of all ten-minute means.
    pub mean_cube: f64,
    /// Whether most of the time has rows that are faster than ten minutes.
    pub has_gusts: bool,
    /// The time that has a value.
    pub length: f64,
    /// Why the record may not stand for a year.
    pub warnings: Vec<Problem>,
}

/// A record in the making.
#[derive(Default)]
struct Census {
    record: WindRecord,
    cut_out: f64,
    /// The rows of the present ten minutes, their number, and the time that has passed in them.
    period: (Histogram, u64, f64),
    /// The time of periods with several rows.
    fast: f64,
    /// The time of rows that last longer than `SLOWEST`.
    slow: f64,
    /// Gaps, and rows that repeat one wind.
    gaps: Runs,
    repeats: Runs,
    last: Option<Stint>,
}

/// Runs of stints that are alike.
#[derive(Default)]
struct Runs {
    count: u64,
    total: f64,
    /// Each with its number of stints.
    present: Option<(Stint, u64)>,
    longest: Option<(Stint, u64)>,
}

impl Runs {
    fn add(&mut self, stint: Stint, continues: bool) {
        let run = match self.present.filter(|_| continues) {
            Some((run, rows)) => (Stint { length: run.length + stint.length, ..run }, rows + 1),
            None => (stint, 1),
        };
        self.count += u64::from(run.1 == 1);
        self.total += stint.length;
        self.present = Some(run);
        if self.longest.is_none_or(|longest| run.0.length > longest.0.length) {
            self.longest = Some(run);
        }
    }
}

impl WindRecord {
    /// The winds of a file, for a turbine that stops while their ten-minute mean is above `cut_out`.
    pub fn new(file: &InputFile, cut_out: f64) -> Result<Self> {
        let mut census = Census { cut_out, ..Census::default() };
        let mut take = |stint| census.add(stint);
        let (mut spacing, mut before) = (Spacing::default(), None);
        file.for_each_wind(|row| match file.is_wind_file() {
            true => {
                before.replace(row).into_iter().flat_map(|it| ramp(it, row)).for_each(&mut take)
            }
            false => spacing.push(row, &mut take),
        })?;
        spacing.finish(&mut take);
        let mut record = census.finish()?;
        record.warnings.extend(file.beside_wind());
        Ok(record)
    }

    /// The time that has a value, in words.
    pub fn length_in_words(&self) -> String {
        duration(self.length)
    }
}

impl Census {
    fn add(&mut self, stint: Stint) {
        if stint.length <= 0.0 {
            return;
        }
        if self.period.2 + 0.5 * stint.length > PERIOD {
            self.end_period();
        }
        self.period.2 += stint.length;
        let continues = self.last.replace(stint).is_some_and(|last| last.wind == stint.wind);
        let Some(wind) = stint.wind.map(|wind| wind.max(0.0)) else {
            return self.gaps.add(stint, continues);
        };
        self.repeats.add(stint, continues);
        self.slow += if stint.length > SLOWEST { stint.length } else { 0.0 };
        self.period.0.add(bin(wind), [stint.length, stint.length * wind]);
        self.period.1 += 1;
    }

    fn end_period(&mut self) {
        let (Histogram(bins), rows @ 1.., _) = std::mem::take(&mut self.period) else { return };
        let [time, run] = [0, 1].map(|at| bins.values().map(|sums| sums[at]).sum::<f64>());
        let (record, mean) = (&mut self.record, run / time);
        record.length += time;
        record.mean += run;
        record.mean_cube += time * mean.powi(3);
        self.fast += if rows > 1 { time } else { 0.0 };
        if mean <= self.cut_out * (1.0 + 1e-12) {
            record.means.add(bin(mean), [time, run]);
            bins.into_iter().for_each(|(bin, sums)| record.gusts.add(bin, sums));
        }
    }

    fn finish(mut self) -> Result<WindRecord> {
        self.end_period();
        let WindRecord { means, gusts, mean, mean_cube, length, .. } = &mut self.record;
        if *length <= 0.0 {
            return Err(Error::input("no time passes in the file's winds; give rows at two times"));
        }
        let sums = means.0.values_mut().chain(gusts.0.values_mut()).flatten();
        sums.chain([mean, mean_cube]).for_each(|sum| *sum /= *length);
        let warnings =
            [self.gaps(), self.seasons(), self.stuck(), self.too_windy(), self.too_slow()];
        Ok(WindRecord {
            has_gusts: self.fast > 0.5 * self.record.length,
            warnings: warnings.into_iter().flatten().collect(),
            ..self.record
        })
    }

    fn span(&self) -> f64 {
        self.record.length + self.gaps.total
    }

    fn gaps(&self) -> Option<Problem> {
        let (longest, _) = self.gaps.longest?;
        let gaps = if self.gaps.count == 1 { "gap" } else { "gaps" };
        Some(Problem::new(format!(
            "{} % of the time has no wind speed, and is taken to be like the rest: {} {gaps}, the \
             longest of {} at line {}",
            significant(100.0 * self.gaps.total / self.span(), 3),
            self.gaps.count,
            duration(longest.length),
            longest.line
        )))
    }

    fn seasons(&self) -> Option<Problem> {
        let years = self.span() / YEAR;
        ((years - years.round()).abs() > SEASON_SLACK * years).then(|| {
            let sequel = match years < 1.0 {
                true => "the annual energy takes the whole year to be like them",
                false => "some seasons count more than others",
            };
            let span = duration(self.span());
            Problem::new(format!("its winds span {span}, so {sequel}; give whole years"))
        })
    }

    fn stuck(&self) -> Option<Problem> {
        let is_long = |&(run, rows): &(Stint, u64)| run.length >= STUCK.0 && rows >= STUCK.1;
        let (run, _) = self.repeats.longest.filter(is_long)?;
        let message = format!(
            "the wind stays at {} m/s for {}, and counts so; if the anemometer was stuck, leave \
             those cells empty",
            significant(run.wind?, 4),
            duration(run.length)
        );
        Some(Problem::new(message).at_line(run.line))
    }

    fn too_slow(&self) -> Option<Problem> {
        let message = "its rows lie hours apart; if they are means, the energy of the wind's changes \
                       within them is lost, so give ten-minute means";
        (self.slow > 0.5 * self.record.length).then(|| Problem::new(message))
    }

    fn too_windy(&self) -> Option<Problem> {
        (self.record.mean > WINDIEST).then(|| {
            Problem::new(format!(
                "its mean wind of {} m/s is more than nearly any site has; if the column has another \
                 unit, give that as in --rename 'COLUMN=wind_speed[km/h]'",
                significant(self.record.mean, 4)
            ))
        })
    }
}

fn duration(seconds: f64) -> String {
    let units = [(DAY, "days"), (3600.0, "hours"), (60.0, "minutes")];
    let (size, unit) = units.into_iter().find(|unit| seconds >= 2.0 * unit.0).unwrap_or((1.0, "s"));
    format!("{} {unit}", significant(seconds / size, 4))
}
