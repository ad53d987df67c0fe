//! The sections of a machine with teeth: its winding, its gap field, cogging and saturation.

use std::f64::consts::{FRAC_PI_2, SQRT_2, TAU};

use super::drawing::winding_layout;
use super::html::{self, Row, chart, percent, spoken};
use super::rated::Rated;
use super::{SAMPLES, sampled};
use crate::circuit::CoenergyMap;
use crate::field::slotted::{Coils, SlottedMachine};
use crate::report::plot::Line;
use crate::spec::Unit;
use crate::{Result, Spec};

pub(super) fn winding(spec: &Spec) -> Result<String> {
    let winding = SlottedMachine::new(spec)?.section.winding;
    let mut rows = vec![
        Row::new(
            "slots for each pole and phase",
            winding.slots as f64 / (6 * winding.pole_pairs) as f64,
            "",
            "",
        ),
        Row::new("winding factor", winding.factor(), "", "of the fundamental, without skew"),
        Row::new("span of a coil", winding.span() as f64, "", "in slot pitches"),
        Row::new(
            "repeats",
            winding.sectors() as f64,
            "",
            "around the shaft; after an odd number of poles, reversed",
        ),
    ];
    if winding.coils == Coils::Tooth {
        let letter = |tooth: usize| {
            let (phase, sign) = winding.sides(tooth)[0];
            [["A", "B", "C"], ["a", "b", "c"]][usize::from(sign < 0.0)][phase]
        };
        let letters: Vec<_> = (0..winding.slots.min(2 * winding.teeth())).map(letter).collect();
        rows.push(Row::worded("coils from tooth 0", "", &letters.join(" ")));
    }
    let mut remark = "A small letter is a coil that is connected in reverse.".to_owned();
    if winding.sectors() == 1 {
        remark += " The winding has no symmetry, so the load tilts the rotor.";
    }
    let caption = "The teeth by number, with the angle rising to the right and the gap on top. In a side marked +, \
                   positive current flows outwards.";
    Ok(html::wide(html::figure(&winding_layout(&winding), caption))
        + &html::table("Layout", rows, &remark))
}

pub(super) fn gap(spec: &Spec) -> Result<String> {
    let machine = SlottedMachine::new(spec)?;
    let ([inner, outer], pitch) = (machine.radii(), machine.pole_pitch());
    let line = |share: f64| {
        let radius = inner + share * (outer - inner);
        let circle = machine.gap_field(radius, 0.0, [0.0; 3])?.circle(0.5 * machine.clearance());
        let angles = (0..=4 * SAMPLES)
            .map(|index| pitch * (f64::from(index) / f64::from(2 * SAMPLES) - 0.5));
        let label = format!("r = {}", spoken(radius, Unit::Metre));
        Ok(Line::new(label, angles.map(|angle| (angle.to_degrees(), circle(angle)[1]))))
    };
    let lines = [0.1, 0.5, 0.9].into_iter().map(line).collect::<Result<Vec<_>>>()?;
    let caption = "At no load, in the middle of the gap. The dips are the slots' mouths.";
    Ok(html::figure(&chart("angle [deg]", "axial flux density [T]", lines), caption))
}

pub(super) fn cogging(rated: &Rated) -> String {
    let cogging = &rated.circuit.cogging;
    let angles = sampled([0.0, 2.0 * TAU / f64::from(cogging.order.max(1))]);
    let line = Line::new("", angles.map(|angle| (angle.to_degrees(), cogging.torque(angle))));
    let swing = rated.inspection.figure("cogging.peak_to_peak").map_or(0.0, |figure| figure.value);
    let caption = format!(
        "Without current the torque swings by {}, {} times in a turn. Perfect magnets and teeth are assumed; \
         their tolerances add lower orders.",
        spoken(swing, Unit::NewtonMetre),
        cogging.order
    );
    html::figure(&chart("mechanical angle [deg]", "torque [Nm]", [line]), &caption)
}

/// The mean torque of a winding current that leads the q axis by an angle.
fn torque(rated: &Rated, map: &CoenergyMap, current: f64, advance: f64) -> f64 {
    let (d, q) = (-current * advance.sin(), current * advance.cos());
    let [flux_d, flux_q] = map.mean_at(d, q).flux;
    let given = rated.circuit.flux[0].re - map.mean_at(0.0, 0.0).flux[0];
    1.5 * rated.pole_pairs() * ((flux_d + given) * q - flux_q * d)
}

pub(super) fn saturation(rated: &Rated) -> String {
    let Some(map) = &rated.circuit.map else { return String::new() };
    let short_circuit = rated.circuit.flux[0].re / map.mean_at(0.0, 0.0).inductance[0];
    let reach = (2.0 * SQRT_2 * rated.point.current / rated.line_ratio())
        .max(2.0 * short_circuit)
        .min(*map.ranges()[1].end());
    let over_current = |label: &str, value: &dyn Fn(f64) -> f64| {
        Line::new(
            label,
            sampled([0.0, reach]).map(|current| (current * rated.line_ratio(), value(current))),
        )
    };
    let best = |current: f64| {
        sampled([0.0, FRAC_PI_2])
            .map(|angle| torque(rated, map, current, angle - 0.2))
            .fold(0.0, f64::max)
    };
    let constant = rated.circuit.torque_constant();
    let torques = [
        over_current("at the best angle", &best),
        over_current("on the q axis", &|current| torque(rated, map, current, 0.0)),
        over_current("without saturation", &|current| constant * current),
    ];
    let shortfall = percent(1.0 - torque(rated, map, reach, 0.0) / (constant * reach));
    let inductances = [
        over_current("d, against the magnets", &|current| {
            1e3 * map.mean_at(-current, 0.0).inductance[0]
        }),
        over_current("q", &|current| 1e3 * map.mean_at(0.0, current).inductance[2]),
    ];
    const CURRENT: &str = "peak line current [A]";
    html::figure(
        &chart(CURRENT, "torque [Nm]", torques),
        &format!(
            "At the right edge, saturation takes {shortfall} from the torque of a q-axis current."
        ),
    ) + &html::figure(
        &chart(CURRENT, "inductance [mH]", inductances),
        "A winding's incremental inductances, with current on that axis alone.",
    )
}
