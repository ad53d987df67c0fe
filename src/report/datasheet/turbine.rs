//! A turbine's power curve, and its annual energy.

use super::html::{self, Row, percent, spoken};
use super::rated::Rated;
use crate::Result;
use crate::report::curves::Curve;
use crate::report::energy::{self, Site, Weibull, Winds, free_turbine, is_regulated};
use crate::report::plot::Chart;
use crate::spec::Unit;
use crate::spec::keys::site::{WEIBULL_SHAPE, has_site};

/// The mean winds of the table, in m/s.
const MEAN_WINDS: std::ops::RangeInclusive<u32> = 3..=11;

pub(super) fn section(rated: &Rated) -> Result<String> {
    let (mut spec, machine, doubts) = free_turbine(rated.spec, rated.circuit)?;
    let (is_own, regulated) = (has_site(&spec), is_regulated(&spec));
    // The chart then sums its energy as the table does.
    spec.add_table("site");
    let site = Site::new(&spec)?;
    let winds: Vec<_> = super::sampled([0.0, site.cut_out]).collect();
    let curve = Curve::against_wind(&spec, machine, &site, &winds)?;
    let harvest = curve.harvest.as_ref().expect("a file with a site is not summed by bins");

    let caption = format!(
        "The steady points of the running turbine, with the generator's speed, and the energy of the winds up to each: {} a year {} ({}).{}",
        energy::spoken(harvest.annual_energy(&site)),
        site.words(),
        if is_own { "the file's site" } else { "a stand-in, since the file has no [site]" },
        if regulated {
            ""
        } else {
            " The file has no turbine.regulation to protect it in high winds."
        },
    );
    let shape = spec.require(&WEIBULL_SHAPE)?;
    let row = |mean: u32| {
        let winds = Winds::Weibull(Weibull::with_mean(mean.into(), shape));
        let energy = harvest.annual_energy(&Site { winds, ..site.clone() });
        let factor = harvest.capacity_factor(energy);
        let remark = format!("capacity factor {}", percent(factor));
        let (name, value) = (format!("{mean} m/s"), energy::spoken(energy));
        Row::worded(&name, &value, if regulated { &remark } else { "" })
    };
    let setting = format!(
        "With Weibull's shape {shape}, {} turbulence and a cut-out at {}. The turbine is always \
         available, and its power peaks at {}.",
        percent(site.turbulence),
        spoken(site.cut_out, Unit::MetrePerSecond),
        energy::prefixed(harvest.peak_power, "W"),
    );
    let mut warnings = doubts;
    warnings.extend(harvest.warnings());
    warnings.retain(|warning| !rated.inspection.warnings.contains(warning));
    Ok(super::tables::warnings(warnings.iter())
        + &html::figure(&Chart { title: String::new(), ..curve.chart() }.to_svg(), &caption)
        + &html::table("Annual energy by mean wind", MEAN_WINDS.map(row), &setting))
}
