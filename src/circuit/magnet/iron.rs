//! How near the iron is to saturation, and what the core loses.

use std::cell::LazyCell;
use std::f64::consts::{PI, TAU};

use crate::circuit::core_loss::{RATED_FLUX_DENSITY, RATED_FREQUENCY};
use crate::field::magnet::yoke::{self, Ring, Yoke};
use crate::field::magnet::{MagnetMachine, Waves};
use crate::field::steel::Steel;
use crate::spec::Variable;
use crate::spec::keys::{magnet, winding as keys};
use crate::{Problem, Result, Spec};

/// A disc that saturates only in spots costs less than this share of the flux.
const HARMLESS_LOSS: f64 = 0.02;
/// The margin in a suggested thickness, since real iron carries more in places than on the mean.
const CROWDING: f64 = 1.1;

/// The thickness of a rotor's disc, as given or as sized, and its peak flux density.
pub(super) fn disc(spec: &Spec, machine: &MagnetMachine, surfaces: &[Waves]) -> Result<(f64, f64)> {
    if let Some((disc, peak)) = machine.real_disc() {
        return Ok((disc.thickness, peak));
    }
    let yoke = yoke::of_discs(machine, surfaces);
    let thickness = yoke.thickness(spec)?;
    Ok((thickness, yoke.carried / thickness))
}

/// The core, with a warning for each iron that saturates. Only iron of a given thickness can, so
/// without any the field is solved only if `needs_core`.
pub(super) fn core_with_warnings(
    spec: &Spec,
    machine: &MagnetMachine,
    needs_core: bool,
    warnings: &mut Vec<Problem>,
) -> Result<Option<Core>> {
    let surfaces = LazyCell::new(|| yoke::surfaces(machine));
    // Saturated iron carries less than it should, so the cure follows from ideal iron.
    let is_real = machine.real_disc().is_some() || machine.real_core().is_some();
    let ideal = LazyCell::new(|| machine.idealised());
    let idealised = LazyCell::new(|| yoke::surfaces(&ideal));
    let ideal_surfaces = || if is_real { &idealised[..] } else { &surfaces[..] };
    if let Some(thickness) =
        spec.get(&magnet::BACK_IRON_THICKNESS).filter(|_| machine.discs() > 0.0)
    {
        let limit = spec.require(&magnet::BACK_IRON_SATURATION)?;
        // The flux spreads towards the hub, so a whole disc carries less than a ring would.
        let ring = || yoke::of_discs(machine, &surfaces).carried / thickness;
        let most = machine.real_disc().map_or_else(ring, |(_, peak)| peak);
        let saturation = (most > limit).then(|| machine.disc_saturation(spec, thickness)).flatten();
        let matters =
            |loss: f64| loss > HARMLESS_LOSS || spec.is_given(&magnet::BACK_IRON_SATURATION);
        if let Some([peak, _]) = saturation.filter(|&[peak, loss]| peak > limit && matters(loss)) {
            let yoke = yoke::of_discs(machine, ideal_surfaces());
            warnings.push(saturation_warning(spec, &yoke, &magnet::BACK_IRON_MATERIAL, peak)?);
        }
    }
    let is_given = spec.is_given(&keys::CORE_THICKNESS);
    let Some(radii) = machine.core_radii.filter(|_| needs_core || is_given) else {
        return Ok(None);
    };
    let (core, limit) =
        (Core::new(spec, machine, &surfaces)?, spec.require(&keys::CORE_SATURATION)?);
    if let Some(core) = core.as_ref().filter(|core| is_given && core.flux_density > limit) {
        let yoke = yoke::of_core(spec, machine, ideal_surfaces(), radii)?;
        warnings.push(saturation_warning(spec, &yoke, &keys::CORE_MATERIAL, core.flux_density)?);
    }
    Ok(core)
}

fn saturation_warning(spec: &Spec, yoke: &Yoke, material: &Variable, peak: f64) -> Result<Problem> {
    let [thickness, saturation] = yoke.keys;
    let (given, limit) = (spec.require(thickness)?, spec.require(saturation)?);
    let ample = |margin: f64| (1e4 * margin * yoke.carried.max(given * peak) / limit).ceil() / 10.0;
    let outcome = match Steel::of(spec, material)? {
        Some(_) => format!("which has lowered the computed flux; try {:.1} mm", ample(CROWDING)),
        None => format!(
            "and the real flux is lower than the computed one; try {:.1} mm, or give {} to compute the loss",
            ample(1.0),
            material.name
        ),
    };
    let complaint = format!(
        "carries {peak:.2} T, so the iron saturates ({} = {limit} T), {outcome}",
        saturation.name
    );
    Ok(thickness.problem(given, &complaint))
}

/// The stator's iron.
pub(super) struct Core {
    yoke: Yoke,
    faces: f64,
    density: f64,
    stacking_factor: f64,
    pub thickness: f64,
    pub flux_density: f64,
    pub mass: f64,
}

impl Core {
    /// Nothing for a coreless machine.
    pub fn new(spec: &Spec, machine: &MagnetMachine, surfaces: &[Waves]) -> Result<Option<Self>> {
        let Some(radii @ [inner, outer]) = machine.core_radii else { return Ok(None) };
        let yoke = yoke::of_core(spec, machine, surfaces, radii)?;
        let (thickness, flux_density) = match machine.real_core() {
            Some((core, peak)) => (core.thickness, peak),
            None => yoke.thickness(spec).map(|thickness| (thickness, yoke.carried / thickness))?,
        };
        let (density, stacking_factor) =
            (spec.require(&keys::CORE_DENSITY)?, spec.require(&keys::STACKING_FACTOR)?);
        let mass = stacking_factor * density * PI * (outer * outer - inner * inner) * thickness;
        Ok(Some(Self {
            yoke,
            faces: machine.faces(),
            density,
            stacking_factor,
            thickness,
            flux_density,
            mass,
        }))
    }

    /// Hysteresis loss over the speed and eddy loss over the squared speed, for a material that
    /// loses 1 W/kg to each. Every harmonic loses as a sine of its own size and frequency would.
    /// The core is wound from tape, so each ring carries its own flux.
    pub fn drag(&self) -> (f64, f64) {
        let (mut hysteresis, mut eddy) = (0.0, 0.0);
        for Ring { radius, width, waves } in &self.yoke.rings {
            let mass = self.density * TAU * radius * width * self.thickness * self.stacking_factor;
            for (order, b_z) in waves {
                // The mean of the squared tangential and axial flux density, over the depth that one face feeds.
                let depth = order / radius * self.thickness / self.faces;
                let squared = b_z.norm_sqr()
                    / (depth * depth.tanh() * (self.stacking_factor * RATED_FLUX_DENSITY).powi(2));
                hysteresis += mass * squared * order / RATED_FREQUENCY;
                eddy += mass * squared * (order / RATED_FREQUENCY).powi(2);
            }
        }
        (hysteresis, eddy)
    }
}
