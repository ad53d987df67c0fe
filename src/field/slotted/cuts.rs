//! Where along the radius a machine is sliced.

use super::section::{Cut, Ring, Section};
use crate::field::magnet::Rotor;
use crate::field::quadrature::gauss;

const MOST_PARTS: f64 = 200.0;
/// The slices grow with this power of the resolution. Gauss's rule converges faster than cells do.
const SLICES_POWER: f64 = 0.6;

/// The magnets at one radius.
pub(super) fn ring(section: &Section, rotor: &Rotor, radius: f64) -> Ring {
    Ring::new(radius, rotor.pole_pairs, rotor.on_circle(radius, Ring::harmonics(section, radius)))
}

/// Cogging turns with the edges of the magnets and of the slots, so edges that are not radial need
/// more slices. A slot's edges never are, since its width is the same at every radius.
/// Each of the `steps` adds a third, unless the ring is so narrow that all slices are alike.
pub(super) fn at_no_load(
    section: &Section,
    rotor: &Rotor,
    resolution: f64,
    steps: i32,
) -> Vec<Cut> {
    let order = section.winding.cogging_order() as f64;
    let [inner, outer] = covered_radii(section, rotor);
    // Tips that saturate widen the mouth.
    let mouth = section.opening + section.overhang();
    let of_slots = 0.5 * order * mouth * (inner.recip() - outer.recip());
    let of_magnets = (order / rotor.pole_pairs).max(15.0) * edge_spread(section, rotor);
    let if_narrow = 1.0 + 20.0 * (outer / inner).ln();
    let count = (if_narrow.min(2.7) + 0.4 * of_slots.min(12.0) + of_magnets).min(16.0);
    let count = count.max(if_narrow.min(least_for_radii(section) + 1.0));
    let count = count * resolution.powf(SLICES_POWER);
    cuts(section, rotor, count + f64::from(steps) * (count / 3.0).round())
}

/// These need only follow the ripple of the lowest order; skew is in each slice's own angle.
pub(super) fn on_load(section: &Section, rotor: &Rotor, resolution: f64) -> Vec<Cut> {
    let spread = edge_spread(section, rotor) + rotor.skew.abs() * rotor.pole_pairs;
    let count = (2.0 + 2.0 * spread).min(6.0).max(least_for_radii(section));
    cuts(section, rotor, count * resolution.powf(SLICES_POWER))
}

/// Teeth that taper strongly saturate at their inner end long before the rest does.
fn least_for_radii(section: &Section) -> f64 {
    let [inner, outer] =
        section.radii.map(|radius| section.slot_pitch(radius) - section.slot_width);
    1.0 + (outer / inner).ln().clamp(1.0, 3.0)
}

/// The electrical angle by which a magnet's edge wanders along the radius, apart from skew.
fn edge_spread(section: &Section, rotor: &Rotor) -> f64 {
    let rings = gauss(8, covered_radii(section, rotor))
        .map(|(radius, _)| Ring::new(radius, rotor.pole_pairs, rotor.on_circle(radius, 1)));
    let edges: Vec<[f64; 2]> = rings
        .map(|ring| {
            let lead = num_complex::Complex64::cis(
                (ring.lead - rotor.skew_at(ring.radius)) * rotor.pole_pairs,
            )
            .arg();
            [-1.0, 1.0].map(|side| lead + side * ring.half_arc(rotor.remanence))
        })
        .collect();
    let spread = |side: usize| {
        let angles = || edges.iter().map(|edges| edges[side]);
        angles().fold(f64::MIN, f64::max) - angles().fold(f64::MAX, f64::min)
    };
    spread(0).max(spread(1))
}

fn covered_radii(section: &Section, rotor: &Rotor) -> [f64; 2] {
    [section.radii[0].max(rotor.ends[0]), section.radii[1].min(rotor.ends[1])]
}

/// Gauss points under the magnets, and one or two more where the stator reaches beyond them.
fn cuts(section: &Section, rotor: &Rotor, count: f64) -> Vec<Cut> {
    let ([inner, outer], [first, last]) = (section.radii, covered_radii(section, rotor));
    let beyond =
        |span: [f64; 2]| (span, if span[1] - span[0] > 0.3 * (last - first) { 2 } else { 1 });
    let panels = [
        ([first, last], count.round().max(1.0) as usize),
        beyond([inner, first]),
        beyond([last, outer]),
    ];
    let panels = panels.into_iter().filter(|([from, to], _)| to - from > 1e-9 * outer);
    panels.flat_map(|(span, count)| panel(section, rotor, span, count)).collect()
}

fn panel(section: &Section, rotor: &Rotor, span: [f64; 2], count: usize) -> Vec<Cut> {
    let radii: Vec<f64> = gauss(count, span).map(|(radius, _)| radius).collect();
    let twist = (rotor.skew_at(span[1]) - rotor.skew_at(span[0])).abs();
    let parts = (count as f64
        + 8.0
        + 8.0 * twist * section.winding.cogging_order().max(2 * section.winding.pole_pairs) as f64)
        .min(MOST_PARTS);
    let fine: Vec<_> = gauss(parts as usize, span).collect();
    let cut = |&radius: &f64| {
        let others = radii.iter().filter(|&&other| other != radius);
        let lagrange =
            |at: f64| others.clone().map(|other| (at - other) / (radius - other)).product::<f64>();
        let part = |&(at, width): &(f64, f64)| {
            (width * lagrange(at), rotor.skew_at(at) - rotor.skew_at(radius))
        };
        Cut {
            ring: ring(section, rotor, radius),
            parts: fine.iter().map(part).collect(),
            highest_order: 2.0 * parts / twist,
        }
    };
    radii.iter().map(cut).collect()
}
