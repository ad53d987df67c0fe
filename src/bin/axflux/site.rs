//! The arguments that describe a turbine's site, in place of the file's `[site]`.

use std::path::PathBuf;

use axflux::report::energy::{Site, Weibull, Winds, is_regulated};
use axflux::series::{Options, WindRecord};
use axflux::spec::keys::site::{CUT_OUT_WIND, MEAN_WIND, TURBULENCE, WEIBULL_SCALE, WEIBULL_SHAPE};
use axflux::spec::{Unit, significant};
use axflux::{Error, Result, Spec};

use crate::console;
use crate::logger::Logger;
use crate::machine_file::{quantity, within};

#[derive(clap::Args)]
#[command(next_help_heading = "The site, in place of the file's [site]")]
pub struct SiteOptions {
    /// The mean wind speed at the hub, for the annual energy [default: 5 m/s]
    #[arg(long, value_name = "SPEED", value_parser = quantity(Unit::MetrePerSecond))]
    mean_wind: Option<f64>,
    /// The scale A of the winds' Weibull distribution, instead of their mean
    #[arg(long, value_name = "SPEED", value_parser = quantity(Unit::MetrePerSecond), conflicts_with = "mean_wind")]
    weibull_scale: Option<f64>,
    /// The shape k of that distribution [default: 2, Rayleigh's]
    #[arg(long, value_name = "K", value_parser = quantity(Unit::One))]
    weibull_shape: Option<f64>,
    /// The turbulence intensity, as in 15% [default: 0]
    #[arg(long, value_name = "INTENSITY", value_parser = quantity(Unit::One))]
    turbulence: Option<f64>,
    /// Measured winds instead of a distribution: a file as `run --input` takes it
    #[arg(long, value_name = "FILE", conflicts_with_all = ["mean_wind", "weibull_scale", "weibull_shape"])]
    input: Option<PathBuf>,
    #[command(flatten)]
    logger: Logger,
    /// The wind speed above which an ideal control holds the point of a turbine without regulation
    #[arg(long, value_name = "SPEED", value_parser = quantity(Unit::MetrePerSecond))]
    rated_wind: Option<f64>,
}

impl SiteOptions {
    /// The first of these options that is given.
    pub fn given(&self) -> Option<&'static str> {
        let options = [
            ("--mean-wind", self.mean_wind.is_some()),
            ("--weibull-scale", self.weibull_scale.is_some()),
            ("--weibull-shape", self.weibull_shape.is_some()),
            ("--turbulence", self.turbulence.is_some()),
            ("--input", self.input.is_some()),
            ("--rated-wind", self.rated_wind.is_some()),
        ];
        options.into_iter().find(|option| option.1).map(|option| option.0)
    }

    /// Refuses the options of a file that is not named.
    pub fn check(&self) -> Result<()> {
        if self.logger.is_given() && self.input.is_none() {
            return Err(Error::input("--rename and --date-order need a file; add --input FILE"));
        }
        Ok(())
    }

    /// The file's site under these options. It prints what there is to say of measured winds.
    pub fn read(&self, spec: &Spec, cut_out: f64) -> Result<Site> {
        let mut keys = spec.clone();
        if self.mean_wind.is_some() {
            keys.unset(&WEIBULL_SCALE);
        }
        if let Some(percent) = self.turbulence.filter(|share| (1.0..=50.0).contains(share)) {
            return Err(Error::input(format!(
                "--turbulence {percent} is out of range; give a share of the mean wind, as in {percent}%"
            )));
        }
        for (option, key, value) in [
            ("mean-wind", &MEAN_WIND, self.mean_wind),
            ("weibull-scale", &WEIBULL_SCALE, self.weibull_scale),
            ("weibull-shape", &WEIBULL_SHAPE, self.weibull_shape),
            ("turbulence", &TURBULENCE, self.turbulence),
        ] {
            let Some(value) = value else { continue };
            keys.set(key, within(option, value, [key.min, key.max], key.unit)?)?;
        }
        if self.rated_wind.is_some() && is_regulated(spec) {
            return Err(Error::input(
                "--rated-wind stands in for a regulation, and this file has a turbine.regulation; remove one of the two",
            ));
        }
        let winds = [CUT_OUT_WIND.min, CUT_OUT_WIND.max];
        let rated = |wind| within("rated-wind", wind, winds, Unit::MetrePerSecond);
        let rated_wind = self.rated_wind.map(rated).transpose()?;
        let mut site = Site { cut_out, rated_wind, ..Site::new(&keys)? };
        if let Some(path) = &self.input {
            let options = Options { leaves_gaps: true, ..Options::default() };
            let files = self.logger.read(std::slice::from_ref(path), spec, options)?;
            let record =
                WindRecord::new(&files[0], cut_out).map_err(|error| error.in_file(path))?;
            console::warn(path, &record.warnings);
            console::note(format_args!(
                "{}: {}",
                path.display(),
                summary(&record, site.turbulence)
            ));
            site.winds = Winds::Measured(record);
        }
        Ok(site)
    }
}

fn summary(record: &WindRecord, turbulence: f64) -> String {
    let mut summary = format!("{} of wind", record.length_in_words());
    if let Some(winds) = Weibull::fitted(record.mean, record.mean_cube) {
        summary += &format!(
            ", with the mean and the mean cube of site.mean_wind = {} and site.weibull_shape = {}",
            significant(record.mean, 4),
            significant(winds.shape, 4)
        );
    }
    if record.has_gusts && turbulence > 0.0 {
        summary += ". Its rows are averaged over ten minutes, and the turbulence takes the place of \
                    their gusts; --turbulence 0 keeps those";
    } else if record.has_gusts {
        summary += " in its ten-minute means. The energy here has the gusts within those too, for \
                    which a site needs site.turbulence";
    }
    summary
}
