//! Weibull's distribution of wind speeds.

/// The shapes among which a fit looks.
const SHAPES: [f64; 2] = [0.5, 20.0];

/// The winds of a site, of which a share `exp(-(v / scale)^shape)` is above `v`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weibull {
    /// The scale A, in m/s.
    pub scale: f64,
    /// The shape k.
    pub shape: f64,
}

/// The mean of `(v / scale)^order`.
fn moment(shape: f64, order: f64) -> f64 {
    libm::tgamma(1.0 + order / shape)
}

impl Weibull {
    /// The distribution with this mean wind.
    pub fn with_mean(mean: f64, shape: f64) -> Self {
        Self { scale: mean / moment(shape, 1.0), shape }
    }

    /// The one with this mean wind and this mean of its cube, and so with the same power in it.
    pub fn fitted(mean: f64, mean_cube: f64) -> Option<Self> {
        let is_wider = |shape| moment(shape, 3.0) * (mean / moment(shape, 1.0)).powi(3) > mean_cube;
        let [mut wide, mut narrow] = SHAPES;
        if !is_wider(wide) || is_wider(narrow) {
            return None;
        }
        while narrow - wide > 1e-6 {
            let middle = 0.5 * (wide + narrow);
            *if is_wider(middle) { &mut wide } else { &mut narrow } = middle;
        }
        Some(Self::with_mean(mean, wide))
    }

    /// The mean wind.
    pub fn mean(self) -> f64 {
        self.scale * moment(self.shape, 1.0)
    }

    /// The share of the time with more wind than this.
    pub(super) fn exceedance(self, wind: f64) -> f64 {
        (-(wind / self.scale).powf(self.shape)).exp()
    }

    /// The share of the time in each m/s about this wind.
    pub(super) fn density(self, wind: f64) -> f64 {
        self.shape / wind * (wind / self.scale).powf(self.shape) * self.exceedance(wind)
    }

    /// A wind that is as good as never exceeded.
    pub(super) fn strongest(self) -> f64 {
        self.scale * 600f64.powf(self.shape.recip())
    }

    /// A step over which the density is nearly a parabola.
    pub(super) fn step(self) -> f64 {
        0.25 * self.scale / self.shape
    }
}
