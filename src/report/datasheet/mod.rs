//! A machine on one self-contained HTML page. `docs/datasheet.md` says what each part shows.

mod drawing;
mod efficiency;
mod envelope;
mod equivalent;
mod gap;
mod html;
mod rated;
mod slotted;
mod tables;
mod turbine;
mod waveforms;

pub use drawing::drawing;

use self::rated::Rated;
use super::Inspection;
use crate::spec::Choice;
use crate::spec::keys::machine::{Kind, has_magnets, is_slotted};
use crate::spec::keys::turbine::has_turbine;
use crate::{Problem, Result, Spec};

/// The steps along a chart's line.
const SAMPLES: u32 = 120;

/// The page. A rotor without a winding has no inspection, and gets its drawing and its field.
/// `file_warnings` are those of reading the file.
pub fn datasheet(
    spec: &Spec,
    inspection: Option<&Inspection>,
    file_warnings: &[Problem],
) -> Result<String> {
    let rated = inspection.map(|inspection| Rated::new(spec, inspection)).transpose()?;
    let warnings = file_warnings.iter().chain(inspection.iter().flat_map(|each| &each.warnings));
    let mut sections = vec![("Warnings", tables::warnings(warnings))];
    if let Some(rated) = rated.as_ref().filter(|_| has_turbine(spec)) {
        sections.push(("Power curve", or_reason(turbine::section(rated))));
    }
    if spec.kind() != Kind::Circuit {
        sections
            .push(("Drawing", html::wide(html::figure(&drawing(spec)?, drawing::caption(spec)))));
        if is_slotted(spec) {
            sections.push(("Winding", or_reason(slotted::winding(spec))));
            sections.push(("Gap field", or_reason(slotted::gap(spec))));
        } else {
            sections.push(("Gap field", or_reason(gap::section(spec, rated.as_ref()))));
        }
    }
    if let Some(rated) = &rated {
        if has_magnets(spec) {
            sections.push(("EMF", waveforms::emf(rated)));
            sections.push(("Torque ripple", waveforms::ripple(rated)));
        } else {
            sections.push(("Torque", or_reason(equivalent::torque_curves(rated))));
        }
        if is_slotted(spec) {
            sections.extend([
                ("Cogging", slotted::cogging(rated)),
                ("Saturation", slotted::saturation(rated)),
                ("Envelope", or_reason(envelope::section(rated))),
            ]);
        }
        sections.extend([
            ("Efficiency and losses", efficiency::section(rated)),
            ("Equivalent values", equivalent::section(rated)),
            ("Results", tables::results(rated.inspection)),
        ]);
    }
    sections.push(("Inputs", tables::inputs(spec)));
    let headline = inspection.map(tables::headline).unwrap_or_default();
    Ok(html::page(&spec.name, spec.kind().word(), &headline, &sections))
}

/// A part that cannot be computed must not cost the user the drawing that may show why.
fn or_reason(part: Result<String>) -> String {
    part.unwrap_or_else(|error| html::paragraph(&format!("Not shown: {error}")))
}

fn between([first, last]: [f64; 2], share: f64) -> f64 {
    first + share * (last - first)
}

/// The places of a chart's line, with both ends.
fn sampled(range: [f64; 2]) -> impl Iterator<Item = f64> {
    (0..=SAMPLES).map(move |index| between(range, f64::from(index) / f64::from(SAMPLES)))
}
