//! A slotted machine's checked dimensions.

use std::f64::consts::{PI, TAU};

use super::curve::Curve;
use super::ends::Ends;
use super::newton::Diverged;
use super::section::{Build, Section};
use super::winding::{Coils, SlotWinding};
use super::{GapField, NoLoad, OnLoad, cuts, refinement};
use crate::field::magnet::{Rotor, metres};
use crate::field::steel::Steel;
use crate::spec::keys::disc::{
    SHORT_PITCH, SLOT_DEPTH, SLOT_OPENING, SLOT_WIDTH, SLOTS, TIP_THICKNESS, YOKE_THICKNESS,
};
use crate::spec::keys::machine::{self, Kind};
use crate::spec::keys::winding::{self, Layout};
use crate::spec::keys::{field, magnet, slotted};
use crate::{Error, Problem, Result, Spec};

/// Time and memory grow in step with the teeth of the sector that repeats.
const MOST_TEETH: usize = 150;
/// The most pole pitches that a tooth pitch may span.
const MOST_POLES_A_TOOTH: usize = 4;
/// The most slot or pole pitches that the gap and the magnets may be thick.
const MOST_PITCHES_ACROSS: f64 = 8.0;
/// The least share of the slot pitch that a tooth may have at the inner rim.
const THINNEST_TOOTH: f64 = 0.02;
/// A disc whose thickness the file leaves out is sized for this share of its saturation.
const SIZED_SHARE: f64 = 0.8;

/// A yokeless or slotted machine, as drawn.
#[derive(Clone, Debug)]
pub struct SlottedMachine {
    pub(crate) section: Section,
    pub(crate) rotor: Rotor,
    pub(crate) resolution: f64,
    warnings: Vec<Problem>,
}

impl SlottedMachine {
    /// Checks the dimensions against each other, and lays out the winding.
    pub fn new(spec: &Spec) -> Result<Self> {
        let build = match spec.kind() {
            Kind::Slotted => Build::Single,
            Kind::Yokeless => Build::Yokeless,
            Kind::SlottedTorus => Build::Torus,
            Kind::SlottedTwin => Build::Twin,
            kind => {
                let complaint = "has no teeth under magnets; use \"yokeless\", \"slotted\", \"slotted_torus\" or \"slotted_twin\"";
                return Err(machine::KIND.problem(f64::from(kind as u8), complaint).into());
            }
        };
        let rotor = Rotor::new(spec)?;
        rotor.check_overlap(spec)?;
        let winding = lay_out(spec, build)?;
        let paths = winding::parallel_paths(
            spec,
            winding.equal_groups() as u32
                * if winding.coils == Coils::Ring { 1 } else { build.windings() as u32 },
        )?;
        let halved = |is_cut: bool, whole: f64| if is_cut { 0.5 * whole } else { whole };
        let (slot_width, depth) = (spec.require(&SLOT_WIDTH)?, spec.require(&SLOT_DEPTH)?);
        let yoke =
            if build == Build::Yokeless { 0.0 } else { spec.get(&YOKE_THICKNESS).unwrap_or(depth) };
        let has_disc = magnet::has_back_iron(spec);
        let stacking = spec.require(&winding::STACKING_FACTOR)?;
        let radii = [(&winding::STATOR_INNER_RADIUS, 0), (&winding::STATOR_OUTER_RADIUS, 1)];
        let mut section = Section {
            build,
            radii: radii.map(|(key, end)| spec.get(key).unwrap_or(rotor.ends[end])),
            back_iron: 0.0,
            magnet: halved(build == Build::Twin && !has_disc, spec.require(&magnet::THICKNESS)?),
            remanence: rotor.remanence,
            permeability: spec.require(&magnet::PERMEABILITY)?,
            gap: spec.require(&machine::CLEARANCE)?,
            tip: spec.require(&TIP_THICKNESS)?,
            opening: spec.require(&SLOT_OPENING)?,
            slot_width,
            depth: halved(build == Build::Yokeless, depth),
            yoke: halved(build == Build::Torus, yoke),
            rotor_steel: Curve::new(
                if has_disc { Steel::of(spec, &magnet::BACK_IRON_MATERIAL)? } else { None }
                    .as_ref(),
            ),
            stator_steel: Curve::new(
                Steel::of(spec, &winding::CORE_MATERIAL)?
                    .map(|steel| steel.stacked(stacking))
                    .as_ref(),
            ),
            winding,
            turns: halved(build == Build::Yokeless, spec.require(&winding::TURNS_PER_COIL)?)
                / paths,
            ends: Ends::default(),
        };
        Error::unless_empty(radius_problems(&section, &rotor))?;
        Error::unless_empty(slot_problems(spec, &section))?;
        // A sliver that rounding leaves would be a cell of its own.
        if section.overhang() < 1e-4 * slot_width {
            section.opening = slot_width;
        }
        if section.tip < 1e-4 * section.gap && section.overhang() == 0.0 {
            section.tip = 0.0;
        }
        if has_disc {
            let sized = || {
                Ok::<_, Error>(
                    sized_disc(&section, &rotor) / spec.require(&magnet::BACK_IRON_SATURATION)?,
                )
            };
            let whole = spec.get(&magnet::BACK_IRON_THICKNESS).map_or_else(sized, Ok)?;
            section.back_iron = halved(build == Build::Twin, whole);
        }
        if spec.require(&slotted::END_EFFECTS)? != 0.0 {
            section.ends = Ends::new(&section);
        }
        let resolution = spec.require(&field::RESOLUTION)?;
        let finest = (MOST_TEETH as f64 / section.winding.teeth() as f64).sqrt();
        if resolution > finest {
            let complaint = format!(
                "takes too much memory for a pattern of {} teeth; give at most {}",
                section.winding.teeth(),
                (10.0 * finest).floor() / 10.0
            );
            return Err(field::RESOLUTION.problem(resolution, &complaint).into());
        }
        let warnings = overhang_warnings(&section, &rotor);
        Ok(Self { section, rotor, resolution, warnings })
    }

    /// Where the drawing is stretched.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// The radii of the stator's iron.
    pub fn radii(&self) -> [f64; 2] {
        self.section.radii
    }

    /// The distance from the magnets to the teeth.
    pub fn clearance(&self) -> f64 {
        self.section.gap
    }

    /// The pole pitch as a mechanical angle.
    pub fn pole_pitch(&self) -> f64 {
        self.rotor.pitch()
    }

    /// The corners, as x and y, of the north magnet at angle 0.
    pub fn magnet_outline(&self) -> Vec<[f64; 2]> {
        self.rotor.corners()
    }

    /// Refuses a radius beyond the stator's rims, where no slice lies.
    pub fn check_radius(&self, radius: f64) -> Result<()> {
        let [inner, outer] = self.radii();
        if !(inner * (1.0 - 1e-9)..=outer * (1.0 + 1e-9)).contains(&radius) {
            let range = format!("from {} to {}", metres(inner), metres(outer));
            return Err(Error::input(format!(
                "r = {radius} m lies beside the stator, where its slices have no field; give a radius {range}"
            )));
        }
        Ok(())
    }

    /// The field in the gap at one radius, with the rotor at a mechanical angle and these currents
    /// in the three windings. Angles count from phase a's axis.
    pub fn gap_field(&self, radius: f64, rotor_angle: f64, currents: [f64; 3]) -> Result<GapField> {
        self.check_radius(radius)?;
        let [inner, outer] = self.radii();
        // The chords of a magnet's rim stray a little from its radius.
        let margin = 1e-3 * (outer - inner);
        let ring =
            cuts::ring(&self.section, &self.rotor, radius.clamp(inner + margin, outer - margin));
        let angle = rotor_angle * self.rotor.pole_pairs % TAU;
        GapField::solve(&self.section, ring, self.resolution, angle, currents).map_err(Error::from)
    }

    pub(crate) fn no_load(&self) -> Result<NoLoad> {
        Ok(refinement::no_load(&self.section, &self.rotor, self.resolution)?)
    }

    pub(crate) fn on_load(&self, no_load: &NoLoad) -> OnLoad<'_> {
        let cuts = cuts::on_load(&self.section, &self.rotor, self.resolution);
        OnLoad::new(&self.section, &cuts, no_load.origin, self.resolution)
    }
}

impl From<Diverged> for Error {
    fn from(Diverged(current): Diverged) -> Self {
        let key = winding::CORE_MATERIAL.name;
        let message = format!(
            "the field does not converge with {current:.4e} A in a winding; give {key} and magnet.back_iron_material \
             B-H curves whose slope falls evenly, thicken the thinnest iron, or change field.resolution"
        );
        Problem::with_key(key, message).into()
    }
}

fn lay_out(spec: &Spec, build: Build) -> Result<SlotWinding> {
    let (slots, pole_pairs) =
        (spec.require(&SLOTS)? as usize, spec.require(&machine::POLE_PAIRS)? as usize);
    let coils = match spec.choice(&winding::LAYOUT).unwrap_or(Layout::Concentrated) {
        Layout::Concentrated => Coils::Tooth,
        Layout::SingleLayer => Coils::SingleLayer,
        Layout::DoubleLayer => Coils::DoubleLayer(spec.require(&SHORT_PITCH)? as usize),
        Layout::Gramme if build == Build::Torus => Coils::Ring,
        Layout::Gramme => {
            let complaint = "needs a yoke between two rotors; use machine.kind = \"slotted_torus\", or another layout";
            return Err(winding::LAYOUT.problem(spec.require(&winding::LAYOUT)?, complaint).into());
        }
    };
    let fault = |slots: usize, pole_pairs: usize| {
        let teeth = slots / crate::field::magnet::gcd(slots as u32, 2 * pole_pairs as u32) as usize;
        if !SlotWinding::is_balanced(coils, slots, pole_pairs) {
            Some(match coils {
                Coils::Tooth => "make no balanced three-phase winding".to_owned(),
                _ => "give a distributed winding no whole number of slots for each pole and phase"
                    .to_owned(),
            })
        } else if 2 * pole_pairs > MOST_POLES_A_TOOTH * slots {
            Some(format!("put more than {MOST_POLES_A_TOOTH} poles over a tooth"))
        } else {
            (teeth > MOST_TEETH).then(|| {
                format!("repeat only after {teeth} teeth, and at most {MOST_TEETH} are solved")
            })
        }
    };
    if let Some(found) = fault(slots, pole_pairs) {
        let works = |other: &usize| fault(*other, pole_pairs).is_none();
        let nearest = (1..slots)
            .rev()
            .find(works)
            .into_iter()
            .chain((slots..=SLOTS.max as usize).find(works));
        let nearest: Vec<_> = nearest.map(|slots| slots.to_string()).collect();
        let complaint = format!(
            "does not suit machine.pole_pairs = {pole_pairs}: {slots} slots under {} poles {found}; the nearest that work: {}",
            2 * pole_pairs,
            nearest.join(" or ")
        );
        return Err(SLOTS.problem(slots as f64, &complaint).into());
    }
    let most_short = slots / (4 * pole_pairs);
    match coils {
        Coils::DoubleLayer(short) if short > most_short => {
            let complaint =
                format!("leaves the coils less than half of a pole; give at most {most_short}");
            Err(SHORT_PITCH.problem(short as f64, &complaint).into())
        }
        _ => Ok(SlotWinding::new(coils, slots, pole_pairs)),
    }
}

fn radius_problems(section: &Section, rotor: &Rotor) -> Vec<Problem> {
    let ([inner, outer], [first, last]) = (section.radii, rotor.ends);
    let (key, value, complaint) = if outer < 1.001 * inner {
        (
            &winding::STATOR_OUTER_RADIUS,
            outer,
            format!(
                "leaves no stator beyond its inner radius of {}; give a larger radius",
                metres(inner)
            ),
        )
    } else if inner > 0.999 * last {
        (
            &winding::STATOR_INNER_RADIUS,
            inner,
            format!("puts the teeth outside the magnets; give less than {}", metres(last)),
        )
    } else if outer < 1.001 * first {
        (
            &winding::STATOR_OUTER_RADIUS,
            outer,
            format!("puts the teeth inside the magnets; give more than {}", metres(first)),
        )
    } else {
        return Vec::new();
    };
    vec![key.problem(value, &complaint)]
}

fn slot_problems(spec: &Spec, section: &Section) -> Vec<Problem> {
    let Section { slot_width, opening, tip, gap, radii: [inner, _], .. } = *section;
    let (pitch, mut problems) = (section.slot_pitch(inner), Vec::new());
    if slot_width > (1.0 - THINNEST_TOOTH) * pitch {
        let complaint = format!(
            "leaves no tooth at the inner radius of {}, where the slot pitch is {}; use narrower or fewer slots, or a larger inner radius",
            metres(inner),
            metres(pitch)
        );
        problems.push(SLOT_WIDTH.problem(slot_width, &complaint));
    }
    if opening > slot_width * (1.0 + 1e-9) {
        let complaint = format!(
            "is wider than the slot; give at most stator.slot_width = {}",
            SLOT_WIDTH.show(slot_width)
        );
        problems.push(SLOT_OPENING.problem(opening, &complaint));
    } else if section.overhang() >= 1e-4 * slot_width && tip < 1e-3 * section.overhang() {
        let complaint = format!(
            "leaves no tips to narrow the slot to stator.slot_opening = {}; give their thickness, or leave the opening out for an open slot",
            SLOT_OPENING.show(opening)
        );
        problems.push(TIP_THICKNESS.problem(tip, &complaint));
    }
    let most = MOST_PITCHES_ACROSS * pitch.min(section.pole_pitch(inner));
    if gap + section.magnet > most {
        let key = if gap > section.magnet { &machine::CLEARANCE } else { &magnet::THICKNESS };
        let complaint = format!(
            "puts more than {MOST_PITCHES_ACROSS} slot or pole pitches between the teeth and the back of the magnets; keep that within {}, or use fewer slots and poles",
            metres(most)
        );
        problems.push(key.problem(spec.get(key).unwrap_or_default(), &complaint));
    }
    problems
}

/// The thickness of a disc that carries half of a pole's flux at the outer rim, times the flux
/// density that it is sized against.
fn sized_disc(section: &Section, rotor: &Rotor) -> f64 {
    let in_gap =
        section.remanence * section.magnet / (section.magnet + section.permeability * section.gap);
    let ring = PI * (rotor.ends[1].powi(2) - rotor.ends[0].powi(2));
    let covered = (rotor.area_and_moment().0 / ring).min(1.0);
    0.5 * in_gap * covered * section.pole_pitch(rotor.ends[1]) / SIZED_SHARE
}

/// Slices exchange no flux, so what reaches beyond the other part is not gathered.
fn overhang_warnings(section: &Section, rotor: &Rotor) -> Vec<Problem> {
    let keys = [&winding::STATOR_INNER_RADIUS, &winding::STATOR_OUTER_RADIUS];
    let warning = |end: usize| {
        let apart = (section.radii[end] - rotor.ends[end]).abs();
        let complaint = format!(
            "lies {} from the magnets' end. Slices pass no flux along the radius, so the computed flux is too low and the \
             saturation too high; let the stator and the magnets end together",
            metres(apart)
        );
        (apart > 0.05 * rotor.length()).then(|| keys[end].problem(section.radii[end], &complaint))
    };
    (0..2).filter_map(warning).collect()
}
