//! What the field solver knows of a machine: one gap, with the iron up to the planes of symmetry.

use num_complex::Complex64;

use super::curve::Curve;
use super::ends::Ends;
use super::winding::{Coils, SlotWinding};

/// How the gap that is solved makes up the machine.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Build {
    /// One rotor and one stator.
    Single,
    /// Flux passes straight through teeth between two rotors.
    Yokeless,
    /// Like poles of two rotors face each other, and share a yoke.
    Torus,
    /// Flux passes straight through a rotor between two stators.
    Twin,
}

impl Build {
    pub fn gaps(self) -> f64 {
        if self == Self::Single { 1.0 } else { 2.0 }
    }

    pub fn rotors(self) -> f64 {
        if self == Self::Twin { 1.0 } else { self.gaps() }
    }

    /// The sets of slots: one for each gap, unless the teeth reach from gap to gap.
    pub fn windings(self) -> f64 {
        if self == Self::Yokeless { 1.0 } else { self.gaps() }
    }
}

/// A part that a plane of symmetry cuts counts with half of its thickness and turns.
#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub build: Build,
    /// Of the stator's iron.
    pub radii: [f64; 2],
    /// 0 without any.
    pub back_iron: f64,
    pub magnet: f64,
    pub remanence: f64,
    pub permeability: f64,
    pub gap: f64,
    pub tip: f64,
    pub opening: f64,
    pub slot_width: f64,
    pub depth: f64,
    pub yoke: f64,
    pub rotor_steel: Curve,
    pub stator_steel: Curve,
    pub winding: SlotWinding,
    /// The turns of a coil, over the parallel paths.
    pub turns: f64,
    pub ends: Ends,
}

impl Section {
    pub fn pole_pairs(&self) -> f64 {
        self.winding.pole_pairs as f64
    }

    pub fn slot_pitch(&self, radius: f64) -> f64 {
        std::f64::consts::TAU * radius / self.winding.slots as f64
    }

    pub fn pole_pitch(&self, radius: f64) -> f64 {
        std::f64::consts::PI * radius / self.pole_pairs()
    }

    /// The width of a tip beyond the tooth, on each side.
    pub fn overhang(&self) -> f64 {
        0.5 * (self.slot_width - self.opening)
    }

    /// How far the end turns reach beyond the rim at this radius. Those of overlapping coils leave
    /// their slots by a slot's width, and then run at 30 degrees to the rim.
    pub fn end_reach(&self, radius: f64) -> f64 {
        match self.winding.coils {
            Coils::Tooth => 0.5 * self.slot_width,
            Coils::Ring => self.depth,
            _ => {
                self.slot_width
                    + 0.5 * self.winding.span() as f64 * self.slot_pitch(radius) / 3f64.sqrt()
            }
        }
    }

    /// The copies of the solved sector that make up the machine.
    pub(super) fn copies(&self) -> f64 {
        self.build.gaps() * self.winding.sectors() as f64
    }

    /// The turns around a tooth, for each layer and phase. A yokeless stator is solved up to its
    /// middle, so its layers count as mixed.
    pub(super) fn turns_around(&self, tooth: usize) -> [[f64; 3]; 2] {
        let [top, bottom] = self.winding.turns[tooth % self.winding.slots];
        let mixed = std::array::from_fn(|phase| 0.5 * (top[phase] + bottom[phase]));
        let layers = if self.has_layers() { [top, bottom] } else { [mixed; 2] };
        layers.map(|layer| layer.map(|turns| turns * self.turns))
    }

    pub(super) fn has_air_behind_yoke(&self) -> bool {
        matches!(self.build, Build::Single | Build::Twin)
    }

    pub(super) fn has_air_behind_disc(&self) -> bool {
        self.back_iron > 0.0 && self.build != Build::Twin
    }

    pub(super) fn has_layers(&self) -> bool {
        self.winding.is_layered() && self.build != Build::Yokeless
    }
}

/// A slice of the machine, with its weight in the integral over the radius.
#[derive(Clone, Debug)]
pub(crate) struct Cut {
    pub ring: Ring,
    /// Parts of the weight, each with the angle by which skew turns it from the ring. Skew changes
    /// much faster along the radius than the field does, and needs no slices of its own.
    pub parts: Vec<(f64, f64)>,
    /// The parts cannot resolve a wave of a higher order, of which skew leaves next to nothing.
    pub highest_order: f64,
}

impl Cut {
    pub fn width(&self) -> f64 {
        self.parts.iter().map(|(width, _)| width).sum()
    }

    /// The weight of a wave `exp(j order angle)` that was solved for a ring without lead.
    pub fn weight(&self, order: f64) -> Complex64 {
        let part = |&(width, skew): &(f64, f64)| {
            Complex64::from_polar(width, order * (self.ring.lead + skew))
        };
        self.parts.iter().filter(|_| order <= self.highest_order).map(part).sum()
    }
}

/// The magnets on one circle about the shaft.
#[derive(Clone, Debug)]
pub(crate) struct Ring {
    pub radius: f64,
    /// The mechanical angle by which the north pole's centre lies ahead of the rotor's angle.
    pub lead: f64,
    /// The share of the circle that magnets cover.
    pub covered: f64,
    /// The air between the magnets of one pole pitch, as mechanical angles from that centre.
    pub spaces: Vec<[f64; 2]>,
    /// For the odd harmonics about that centre: the axial polarisation in T, and the charge of
    /// tangential magnets in T/m.
    pub waves: Vec<[Complex64; 2]>,
}

impl Ring {
    /// The harmonics that still reach across the gap.
    pub fn harmonics(section: &Section, radius: f64) -> usize {
        ((2.0 * section.pole_pitch(radius) / section.gap) as usize).clamp(32, 400)
    }

    /// From the spaces and the waves about the rotor's angle 0.
    pub fn new(
        radius: f64,
        pole_pairs: f64,
        (spaces, mut waves): (Vec<[f64; 2]>, Vec<[Complex64; 2]>),
    ) -> Self {
        let lead = -waves[0][0].arg();
        for (index, wave) in waves.iter_mut().enumerate() {
            *wave = wave.map(|part| part * Complex64::cis((2 * index + 1) as f64 * lead));
        }
        let (lead, air) = (lead / pole_pairs, spaces.iter().map(|[from, to]| to - from));
        let covered = (1.0 - air.sum::<f64>() * pole_pairs / std::f64::consts::PI).clamp(0.0, 1.0);
        let spaces = spaces.iter().map(|space| space.map(|angle| angle - lead)).collect();
        Self { radius, lead, covered, spaces, waves }
    }

    /// Half of the electrical angle of the one magnet that would give this fundamental.
    pub fn half_arc(&self, remanence: f64) -> f64 {
        (std::f64::consts::FRAC_PI_4 * self.waves[0][0].re / remanence).min(1.0).asin()
    }

    /// Whether a pole is its own mirror image.
    pub fn is_symmetric(&self) -> bool {
        self.waves.iter().all(|wave| wave[0].im.abs() <= 1e-6 * self.waves[0][0].re)
    }
}
