//! The table `site`: value references 3400 to 3449.

use super::turbine::has_turbine;
use crate::spec::{Condition, Spec, Unit, Variable, variables};

/// Whether the file says which winds its turbine stands in.
pub fn has_site(spec: &Spec) -> bool {
    has_turbine(spec) && spec.has_table("site")
}

/// Whether the key describes the site. No simulation reads one, so none is an FMI parameter.
pub fn describes_site(key: &Variable) -> bool {
    key.table() == "site"
}

const SITE: Condition = Condition::new("a [turbine] and a [site] table", has_site);

const SITE_BY_MEAN: Condition =
    Condition::new("a [turbine], and a [site] without weibull_scale", |spec| {
        has_site(spec) && !spec.is_given(&WEIBULL_SCALE)
    });

variables! {
    /// Mean wind speed of a year at the hub. Like all of the site, it serves the annual energy and is no FMI parameter.
    MEAN_WIND = Variable::real(3400, "site.mean_wind", Unit::MetrePerSecond)
        .range(0.1, 200.0).nominal(5.0).when(SITE_BY_MEAN);
    /// Scale A of Weibull's distribution of the ten-minute means, in place of the mean wind.
    WEIBULL_SCALE = Variable::real(3401, "site.weibull_scale", Unit::MetrePerSecond)
        .range(0.1, 200.0).nominal(5.0).optional().when(SITE);
    /// Shape k of Weibull's distribution; 2 is Rayleigh's.
    WEIBULL_SHAPE = Variable::real(3402, "site.weibull_shape", Unit::One)
        .range(0.5, 20.0).default(2.0).when(SITE);
    /// Turbulence intensity: the wind's standard deviation within ten minutes, over its mean.
    TURBULENCE = Variable::real(3403, "site.turbulence", Unit::One)
        .range(0.0, 0.5).default(0.0).when(SITE);
    /// Ten-minute mean wind above which the annual energy counts the turbine as stopped.
    CUT_OUT_WIND = Variable::real(3404, "site.cut_out_wind", Unit::MetrePerSecond)
        .range(0.1, 200.0).default(25.0).when(SITE);
}
