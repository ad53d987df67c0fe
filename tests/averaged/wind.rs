//! Winds and machines that the tests and the benchmark share.

/// Typical of a stator that is cast in resin, and of two steel discs.
pub const PIGGOTT_HEAT: &str = "thermal.winding_capacity=2500 thermal.winding_to_ambient=0.35 \
    thermal.magnet_capacity=4000 thermal.magnet_to_ambient=0.2 thermal.winding_to_magnet=1";

/// Gaussian noise of unit variance that forgets its past over so many samples.
fn wander(memory: f64, mut seed: u64) -> impl Iterator<Item = f64> {
    let mut uniform = move || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 11) as f64 / (1u64 << 53) as f64
    };
    let (kept, mut value) = ((-memory.recip()).exp(), 0.0);
    std::iter::repeat_with(move || {
        let normal = (0..12).map(|_| uniform()).sum::<f64>() - 6.0;
        value = kept * value + (1.0 - kept * kept).sqrt() * normal;
        value
    })
}

/// One sample a second, with an intensity of 18 % and an integral time of 20 s.
pub fn turbulent(mean: f64) -> impl Iterator<Item = f64> {
    wander(20.0, 1).map(move |gust| mean * (1.0 + 0.18 * gust))
}

/// Ten-minute means with a Rayleigh distribution. Below 0.5 m/s a cup anemometer stands still.
pub fn ten_minute(mean: f64) -> impl Iterator<Item = f64> {
    let scale = mean * std::f64::consts::FRAC_2_PI.sqrt();
    let winds =
        wander(72.0, 2).zip(wander(72.0, 3)).map(move |(east, north)| scale * east.hypot(north));
    winds.map(|wind| if wind < 0.5 { 0.0 } else { wind })
}
