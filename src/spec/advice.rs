//! What to write instead of an unknown key or word.

use super::keys::{self, magnet};
use super::spelling::slip;
use super::text::normalise;
use super::{Variable, declaration};

/// Other tools' words, without their underscores, and ours with the conversion. A word that
/// means something else in another table stands with its own.
const FOREIGN_KEYS: &[(&str, &str)] = &[
    (
        "kv circuit.kn nameplate.kn speedconstant velocityconstant rpmpervolt",
        "give nameplate.kv, the speed per volt of peak line-to-line EMF, in place of circuit.flux_linkage_1",
    ),
    (
        "ke kb kemf bemf backemf emfconstant backemfconstant voltageconstant",
        "give nameplate.ke_line_rms or nameplate.ke_line_peak, the line-to-line EMF per speed, in place of circuit.flux_linkage_1",
    ),
    (
        "kt torqueconstant",
        "give nameplate.kt_rms or nameplate.kt_peak, the torque per ampere of line current, in place of circuit.flux_linkage_1",
    ),
    (
        "circuit.lambda psi psim psif psipm psir lambdam lambdapm lambdaf flux fluxlinkage pmflux magnetflux pmfluxlinkage",
        "give circuit.flux_linkage_1, the peak of one phase winding: 1.414 times an rms value",
    ),
    (
        "ld lsd inductanced daxisinductance directinductance",
        "give circuit.d_inductance, that of one phase winding (half the line-to-line value of a star), in place of circuit.self_inductance",
    ),
    (
        "lq lsq inductanceq qaxisinductance quadratureinductance",
        "give circuit.q_inductance, that of one phase winding (half the line-to-line value of a star), in place of circuit.self_inductance",
    ),
    (
        "circuit.l nameplate.l ls la lph inductance phaseinductance statorinductance synchronousinductance",
        "give circuit.self_inductance, that of one phase winding, which is the synchronous one while circuit.mutual_inductance is 0; or nameplate.line_inductance between two terminals",
    ),
    (
        "circuit.r nameplate.r nameplate.resistance rs ra r1 rph phaseresistance statorresistance windingresistance armatureresistance",
        "give circuit.resistance, that of one phase winding (half the line-to-line value of a star); or nameplate.line_resistance between two terminals",
    ),
    (
        "rll rtt resistancell resistancelinetoline linetolineresistance phasetophaseresistance resistancephasetophase terminalresistance",
        "give nameplate.line_resistance, or half of it as a star's circuit.resistance",
    ),
    (
        "lll ltt inductancell inductancelinetoline linetolineinductance phasetophaseinductance inductancephasetophase terminalinductance",
        "give nameplate.line_inductance, or half of it as a star's circuit.self_inductance",
    ),
    (
        "poles npoles numpoles numberofpoles polenumber polecount magnets numberofmagnets",
        "give machine.pole_pairs, which is half of those of one rotor",
    ),
    (
        "machine.p circuit.p pp zp np npp numberofpolepairs",
        "give machine.pole_pairs, which is half the number of poles",
    ),
    (
        "br brem residualinduction residualfluxdensity remanentfluxdensity",
        "did you mean magnet.remanence? It is in T, each of which is 10 kG",
    ),
    (
        "hc hcb coercivity",
        "give magnet.remanence, which is 1.257e-6 H/m times magnet.permeability times the normal coercivity",
    ),
    (
        "mur murec recoilpermeability relativepermeability",
        "give magnet.permeability, which is the relative one",
    ),
    (
        "airgap gap airgaplength mechanicalgap",
        "did you mean machine.clearance? It lies between a magnet's face and the winding's, on each side: of a gap from magnet to magnet, take away winding.thickness and halve the rest",
    ),
    (
        "turns nturns numturns numberofturns turnsperphase",
        "did you mean winding.turns_per_coil? It is the turns of a phase over winding.coils_per_phase",
    ),
    (
        "coils ncoils numcoils numberofcoils",
        "give winding.coils_per_phase, which is a third of all coils",
    ),
    ("awg gauge wiregauge", "give winding.wire_diameter, as in \"14 AWG\" or \"1.6 mm\""),
    (
        "shaft.j machine.j jm jr momentofinertia rotorinertia",
        "give shaft.inertia, in kg.m2; that of a wind rotor is turbine.inertia",
    ),
    (
        "shaft.b bm friction viscousfriction viscousdamping",
        "give shaft.damping, a torque per speed; a constant one is losses.bearing_torque",
    ),
    (
        "vdc udc vbus busvoltage dcvoltage dclinkvoltage",
        "give inputs.u_dc on a converter, or inputs.battery_voltage on a rectifier",
    ),
    (
        "rpm omega",
        "give inputs.speed with its unit, as in \"300 rpm\"; a free shaft has shaft.initial_speed",
    ),
    ("tsr turbine.lambda tipspeedratio", "give turbine.design_tip_speed_ratio"),
    (
        "turbine.cp cpmax powercoefficient",
        "give turbine.peak_power_coefficient, or a whole curve as turbine.cp_table",
    ),
    ("turbine.rho", "give turbine.air_density"),
    (
        "ratedwind ratedwindspeed",
        "give turbine.regulation, with turbine.furling_wind, or with turbine.rated_power, from which the rated wind follows",
    ),
    (
        "turbine.cutout turbine.cutoutwind turbine.cutoutspeed cutoutwindspeed",
        "give site.cut_out_wind, which acts on the annual energy; in a run, stop the turbine by its inputs",
    ),
    ("turbine.minspeed minrotorspeed", "give turbine.minimum_speed, which is the wind rotor's"),
    ("maxpitchrate pitchratelimit", "give turbine.pitch_rate, as in \"8 deg/s\""),
    ("minpitch minimumpitch finepitch", "give inputs.pitch, the least pitch of the regulation"),
    ("site.k site.shape weibullk shapefactor", "give site.weibull_shape"),
    ("site.a site.c site.scale weibulla weibullc scalefactor", "give site.weibull_scale"),
    ("site.ti turbulenceintensity", "give site.turbulence, as in \"15 %\""),
    ("site.windspeed meanwindspeed averagewind averagewindspeed vave", "give site.mean_wind"),
];

/// Other words for a choice.
const FOREIGN_CHOICES: [(&str, &str); 5] = [
    ("wye y", "star"),
    ("triangle d", "delta"),
    ("battery diode bridge charger", "rectifier"),
    ("block bar", "rectangle"),
    ("round disc disk cylinder", "circle"),
];

/// The cure for an unknown key, when these others are known too.
pub(crate) fn for_key<'a>(key: &str, others: impl IntoIterator<Item = &'a str>) -> String {
    let joined = key.replace('_', "");
    let names = [joined.as_str(), joined.rsplit('.').next().unwrap_or_default()];
    let foreign =
        FOREIGN_KEYS.iter().find(|(words, _)| words.split(' ').any(|word| names.contains(&word)));
    if let Some((_, advice)) = foreign {
        return (*advice).to_owned();
    }
    for (typed, ours, factor) in
        [("diameter", "radius", "half of"), ("radius", "diameter", "twice")]
    {
        if let Some(meant) = keys::find(&key.replace(typed, ours)) {
            return format!("give {}, which is {factor} it", meant.name);
        }
    }
    match slip(key, keys::all().map(|key| -> &str { key.name }).chain(others)) {
        Some(meant @ ("name" | "format")) if key.contains('.') => {
            format!("did you mean {meant}, above the first table?")
        }
        Some(meant) => format!("did you mean {meant}?"),
        None => "`axflux reference` lists the keys".to_owned(),
    }
}

/// The keys and inputs that a piece of advice names.
pub(super) fn keys_in(advice: &str) -> impl Iterator<Item = &str> {
    let words = advice.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '.');
    words.filter(|word| declaration(word).is_some())
}

/// The complaint about a word that is none of a key's choices.
pub(super) fn for_choice(key: &Variable, words: &[&str], typed: &str) -> String {
    if key.name == magnet::GRADE.name {
        // A neighbour in spelling may be far weaker.
        return "is an unknown grade; give magnet.remanence from the supplier's sheet instead, or \
                one of the grades that `axflux reference` lists"
            .to_owned();
    }
    let is_foreign = |(others, ours): &&(&str, &str)| {
        words.contains(ours) && others.split(' ').any(|other| other == normalise(typed))
    };
    let meant = FOREIGN_CHOICES.iter().find(is_foreign).map(|(_, ours)| *ours);
    match meant.or_else(|| slip(typed, words.iter().copied())) {
        Some(meant) => {
            format!("is unknown; did you mean {meant:?}? The choices are {}", words.join(", "))
        }
        None => format!("is unknown. The choices are {}", words.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn advice_names_only_keys_that_exist() {
        for (_, advice) in FOREIGN_KEYS {
            let is_dotted = |word: &&str| {
                keys::tables().iter().any(|table| word.starts_with(&format!("{table}.")))
            };
            let named =
                advice.split(' ').filter(|word| is_dotted(word) || word.starts_with("inputs."));
            assert_eq!(named.count(), keys_in(advice).count(), "{advice}");
        }
    }
}
