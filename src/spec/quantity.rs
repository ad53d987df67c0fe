//! Numbers with units, converted to SI.

use std::f64::consts::{PI, TAU};

use super::Unit::{self, *};
use super::number::{self, Marks};
use super::text::quote;

/// The mean year, in seconds.
pub(crate) const YEAR: f64 = 365.25 * 86_400.0;

/// The SI value of a text such as `26 mm` or `2,5mm`. A bare number is SI already.
/// The error completes a sentence whose subject is the text.
pub fn parse_quantity(text: &str, unit: Unit) -> Result<f64, String> {
    let (digits, symbol) = number::split(text);
    let value = number::parse(digits, Marks::TYPED)
        .map_err(|complaint| if digits.is_empty() { no_number(unit) } else { complaint })?;
    if symbol == "-" && !text.trim().ends_with(" -") {
        return Err(number::trailing_minus(digits));
    }
    Conversion::new(symbol, unit)?.to_finite_si(value)
}

/// Whether the text's unit has this dimension with no letter's case changed.
#[cfg(feature = "cli")]
pub(crate) fn fits_in_own_case(text: &str, unit: Unit) -> bool {
    let factors = factors(number::split(text).1).unwrap_or_default();
    compound_meanings(&factors, false).iter().any(|meaning| meaning.fits(unit))
}

pub(crate) fn no_number(unit: Unit) -> String {
    match unit {
        One => "is not a number; give one, such as 2".to_owned(),
        _ => format!("is not a number; give one, such as \"2 {}\"", unit.everyday()),
    }
}

/// From a typed unit to the SI one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conversion {
    decades: i32,
    factor: f64,
    offset: f64,
}

impl Conversion {
    /// The conversion of a value that is SI already.
    pub const NONE: Self = Self { decades: 0, factor: 1.0, offset: 0.0 };

    /// Reads a unit such as `mm`, `kg*m^2` or `r/min`, which must have the dimension of `unit`.
    /// The error completes a sentence whose subject holds that unit.
    pub fn new(symbol: &str, unit: Unit) -> Result<Self, String> {
        Self::read(symbol, unit, true)
    }

    /// For a unit that names another quantity of the same dimension, the conversion by dimension
    /// alone, and a warning that completes a sentence like the error of [`Self::new`]. Released
    /// files may hold such units for a flux linkage, an inductance or a torque.
    pub(crate) fn misnamed(symbol: &str, unit: Unit) -> Option<(Self, String)> {
        let complaint = Self::new(symbol, unit).err()?;
        let conversion = Self::read(symbol, unit, false).ok()?;
        let taken = format!("{} {}", super::significant(conversion.to_si(1.0), 6), unit.symbol());
        matches!(unit, Weber | Henry | NewtonMetre).then(|| {
            (conversion, format!("{complaint}. As it stands, 1 {symbol} is taken for {taken}"))
        })
    }

    fn read(symbol: &str, unit: Unit, minds_meaning: bool) -> Result<Self, String> {
        if symbol.is_empty() || symbol == unit.symbol() || (symbol == "-" && unit == One) {
            return Ok(Self::NONE);
        }
        if symbol == unit.everyday() {
            return Ok(Self::everyday(unit));
        }
        let shown = quote(symbol);
        let cure = match unit {
            One => "give a plain number".to_owned(),
            _ if unit.everyday() == unit.symbol() => format!("use {}", unit.symbol()),
            _ => format!("use {} or {}", unit.symbol(), unit.everyday()),
        };
        let factors = factors(symbol).unwrap_or_default();
        // Without its radian, Nm/Hz would pass for a damping that is 2 pi too large.
        let has_hertz = factors.iter().any(|(name, _)| name.to_lowercase().ends_with("hz"));
        let is_turning = has_hertz && unit.exponents()[5] != 0;
        if let Some(meaning) = other_meaning(&factors, unit).filter(|_| minds_meaning) {
            return Err(format!("has the unit {shown}, {meaning}"));
        }
        // Letter case decides where it can; otherwise the dimension may.
        for any_case in [false, true] {
            let mut fitting = compound_meanings(&factors, any_case);
            let is_known = !fitting.is_empty();
            fitting.retain(|meaning| meaning.fits(unit) && !is_turning);
            fitting.dedup();
            match fitting[..] {
                [Meaning { decades, factor, zero, .. }] => {
                    return Ok(Self {
                        decades,
                        factor,
                        offset: if unit == Kelvin { zero } else { 0.0 },
                    });
                }
                [_, _, ..] => {
                    return Err(format!(
                        "has the ambiguous unit {shown}; write m for milli or M for mega, and the rest in its own case"
                    ));
                }
                [] if any_case && is_known => {
                    return Err(format!(
                        "has the unit {shown}, which is of the wrong dimension; {cure}"
                    ));
                }
                [] => {}
            }
        }
        Err(match symbol.chars().next() {
            Some(':') if unit == Second => {
                "is a clock time; give the seconds since the start".into()
            }
            Some('1'..='9') if symbol.contains('/') => {
                "has a fraction beside its number; write one decimal number".into()
            }
            _ if symbol.eq_ignore_ascii_case("awg") => {
                "is a gauge, which only winding.wire_diameter takes; give a length in mm".into()
            }
            _ => format!("has the unknown unit {shown}; {cure}"),
        })
    }

    /// The conversion from [`Unit::everyday`].
    pub fn everyday(unit: Unit) -> Self {
        match unit {
            Metre | Henry => Self { decades: -3, ..Self::NONE },
            Radian => Self { factor: PI / 180.0, ..Self::NONE },
            RadianPerSecond | RadianPerVoltSecond => Self { factor: TAU / 60.0, ..Self::NONE },
            VoltSecondPerRadian => Self { decades: -3, factor: 60.0 / TAU, ..Self::NONE },
            Kelvin => Self { offset: ZERO_CELSIUS, ..Self::NONE },
            _ => Self::NONE,
        }
    }

    /// A typed value in SI.
    pub fn to_si(self, value: f64) -> f64 {
        number::shift(value, self.decades) * self.factor + self.offset
    }

    pub(crate) fn to_finite_si(self, value: f64) -> Result<f64, String> {
        Some(self.to_si(value)).filter(|value| value.is_finite()).ok_or_else(number::not_finite)
    }

    /// An SI value in the typed unit.
    pub fn to_typed(self, value: f64) -> f64 {
        number::shift((value - self.offset) / self.factor, -self.decades)
    }
}

/// What a unit says when it names another quantity of the wanted dimension, with the cure. The
/// two differ by a factor such as the pole pairs, or 2 pi.
fn other_meaning(factors: &[(String, i32)], unit: Unit) -> Option<&'static str> {
    let has = |units: &[Unit]| {
        let is_one_of = |meaning: &Meaning| {
            units.iter().any(|unit| meaning.exponents == unit.exponents().map(i32::from))
        };
        factors.iter().any(|(name, _)| meanings(name, true).iter().any(is_one_of))
    };
    let (per_ampere, per_speed) = (has(&[Ampere]), has(&[RadianPerSecond, Radian, Hertz]));
    let is_torque_constant = per_ampere && has(&[NewtonMetre, Newton]);
    let is_emf_constant = per_speed && has(&[Volt, Weber]);
    let is_like_flux = unit.exponents()[..5] == Weber.exponents()[..5];
    let names_energy =
        factors.iter().any(|(name, _)| name.ends_with(['J', 'W']) || name.ends_with("Wh"));
    Some(match unit {
        Weber if is_torque_constant => {
            "which is that of a torque constant; give it as nameplate.kt_rms or nameplate.kt_peak, \
             or divide one per peak ampere by 1.5 times the pole pairs and write Wb"
        }
        Weber if is_emf_constant => {
            "which is that of an EMF constant; give it as nameplate.ke_line_rms, \
             nameplate.ke_line_peak or nameplate.kv, or give the peak flux of one phase in Wb"
        }
        NewtonMetrePerAmpere if has(&[Volt, Weber]) => {
            "which is that of an EMF constant or a flux linkage; give a torque per ampere, in Nm/A"
        }
        NewtonMetrePerAmpere | Weber => return None,
        _ if is_like_flux
            && (is_torque_constant || (!per_speed && factors.len() == 1 && has(&[Weber]))) =>
        {
            "which is that of a torque constant or a flux linkage; give a voltage per speed, as in V/krpm"
        }
        Henry if has(&[Hertz]) && has(&[Ohm]) => {
            "which is that of a reactance per frequency; divide it by 2 pi, and write H"
        }
        NewtonMetre if names_energy => {
            "which is that of an energy or a power; give a torque, in Nm"
        }
        _ => return None,
    })
}

/// One meaning of a typed unit.
#[derive(Clone, Copy, PartialEq)]
struct Meaning {
    exponents: [i32; 6],
    decades: i32,
    factor: f64,
    /// The kelvins at zero of a temperature scale.
    zero: f64,
}

impl Meaning {
    /// People leave the radian out of a damping or a stiffness. In a speed it tells rad/s from Hz.
    fn fits(&self, unit: Unit) -> bool {
        let wanted = unit.exponents().map(i32::from);
        let radian_is_optional = wanted[0] > 0 && self.exponents[5] == 0;
        self.exponents[..5] == wanted[..5] && (self.exponents[5] == wanted[5] || radian_is_optional)
    }

    fn times(mut self, other: Self, power: i32) -> Self {
        self.exponents.iter_mut().zip(other.exponents).for_each(|(sum, each)| *sum += power * each);
        self.decades += power * other.decades;
        self.factor *= other.factor.powi(power);
        self.zero += other.zero;
        self
    }
}

/// Spellings, unit, power of ten, factor, and the prefixes that engineers put before it.
const SYMBOLS: &[(&str, Unit, i32, f64, &str)] = &[
    ("1", One, 0, 1.0, ""),
    ("% percent", One, -2, 1.0, ""),
    ("m", Metre, 0, 1.0, "umcdk"),
    ("metre metres meter meters", Metre, 0, 1.0, ""),
    ("millimetre millimetres millimeter millimeters", Metre, -3, 1.0, ""),
    ("in inch inches \" ″", Metre, -4, 254.0, ""),
    ("mil mils thou", Metre, -7, 254.0, ""),
    ("ft foot feet", Metre, -4, 3048.0, ""),
    ("g", Kilogram, -3, 1.0, "k"),
    ("lb", Kilogram, 0, 0.453_592_37, ""),
    ("s sec second seconds", Second, 0, 1.0, "num"),
    ("min minute minutes", Second, 0, 60.0, ""),
    ("h hr hour hours", Second, 0, 3600.0, ""),
    ("d day days", Second, 0, 86400.0, ""),
    ("y yr year years", Second, 0, YEAR, ""),
    ("Hz", Hertz, 0, 1.0, "k"),
    ("rad", Radian, 0, 1.0, "m"),
    ("deg degree degrees °", Radian, 0, PI / 180.0, ""),
    ("r rev U tr", Radian, 0, TAU, ""),
    ("rpm", RadianPerSecond, 0, TAU / 60.0, "k"),
    ("mph", MetrePerSecond, 0, 0.44704, ""),
    ("kph kmh kmph", MetrePerSecond, 0, 1.0 / 3.6, ""),
    ("mps", MetrePerSecond, 0, 1.0, ""),
    ("mile miles", Metre, -3, 1_609_344.0, ""),
    ("kn kt kts knot knots", MetrePerSecond, 0, 1852.0 / 3600.0, ""),
    ("N", Newton, 0, 1.0, "mkM"),
    ("ozf", Newton, 0, 4.448_221_615_260_5 / 16.0, ""),
    ("lbf", Newton, 0, 4.448_221_615_260_5, ""),
    ("Nm", NewtonMetre, 0, 1.0, "mkMG"),
    ("J", Joule, 0, 1.0, "mkM"),
    ("Wh", Joule, 0, 3600.0, "kMG"),
    ("W", Watt, 0, 1.0, "mkM"),
    ("A amp amps", Ampere, 0, 1.0, "mkM"),
    ("At", Ampere, 0, 1.0, "k"),
    ("Oe oersted", AmperePerMetre, 0, 250.0 / PI, "k"),
    ("V volt volts", Volt, 0, 1.0, "mk"),
    ("Ohm ohm ohms Ohms \u{3a9} \u{2126}", Ohm, 0, 1.0, "umkMG"),
    ("S/m", SiemensPerMetre, 0, 1.0, "kM"),
    ("H", Henry, 0, 1.0, "num"),
    ("F", Farad, 0, 1.0, "num"),
    ("Wb Vs", Weber, 0, 1.0, "um"),
    ("T tesla", Tesla, 0, 1.0, "m"),
    ("G Gs gauss", Tesla, -4, 1.0, "k"),
    ("K", Kelvin, 0, 1.0, ""),
    ("degC C ℃ celsius", Kelvin, 0, 1.0, ""),
    ("degF F ℉", Kelvin, 0, 5.0 / 9.0, ""),
];
const PREFIXES: [(char, i32); 8] =
    [('n', -9), ('u', -6), ('m', -3), ('c', -2), ('d', -1), ('k', 3), ('M', 6), ('G', 9)];
const ZERO_CELSIUS: f64 = 273.15;
const MOST_FACTORS: usize = 6;

/// The symbols of a compound unit with their powers. All after a slash is below the line.
fn factors(symbol: &str) -> Option<Vec<(String, i32)>> {
    let mut symbol = symbol.replace(['µ', 'μ'], "u").replace('º', "°").replace("**", "^");
    for (typed, plain) in [
        ("²", "2"),
        ("³", "3"),
        ("⁻", "-"),
        ("¹", "1"),
        ("−", "-"),
        ("^", ""),
        ("° ", "°"),
        ("°C", "degC"),
        ("°c", "degC"),
        ("°F", "degF"),
        ("Deg ", "deg "),
        ("deg C", "degC"),
        ("deg F", "degF"),
        ("kgm2", "kg.m2"),
        ("Nms", "Nm.s"),
        ("N-m", "Nm"),
        ("kg-m", "kg.m"),
        ("/min-1", "/rpm"),
        ("/(min-1)", "/rpm"),
        ("/(1/min)", "/rpm"),
    ] {
        symbol = symbol.replace(typed, plain);
    }
    if ["1/min", "/min", "min-1"].contains(&symbol.as_str()) {
        symbol = "rpm".to_owned();
    }
    if symbol.ends_with("S/m") {
        return Some(vec![(symbol, 1)]);
    }
    let mut factors = Vec::new();
    let (mut sign, mut outer_signs) = (1, vec![1]);
    for piece in symbol.split_inclusive(|c: char| c.is_whitespace() || "/.*·⋅×()".contains(c)) {
        let word = piece.trim_end_matches(|c: char| c.is_whitespace() || "/.*·⋅×()".contains(c));
        let name = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
        match (name, &word[name.len()..]) {
            ("", "") => {}
            (_, "") | ("", "1") => factors.push((word.to_owned(), sign)),
            (_, power) => {
                factors.push((name.to_owned(), sign * i32::from(power.parse::<i8>().ok()?)))
            }
        }
        match &piece[word.len()..] {
            "/" => sign = -*outer_signs.last()?,
            "(" => outer_signs.push(sign),
            ")" => sign = outer_signs.pop()?,
            _ => {}
        }
    }
    (factors.len() <= MOST_FACTORS).then_some(factors)
}

fn compound_meanings(factors: &[(String, i32)], any_case: bool) -> Vec<Meaning> {
    let one = Meaning { exponents: [0; 6], decades: 0, factor: 1.0, zero: 0.0 };
    let start = if factors.is_empty() { Vec::new() } else { vec![one] };
    factors.iter().fold(start, |so_far, (name, power)| {
        let meanings = meanings(name, any_case);
        so_far
            .iter()
            .flat_map(|left| meanings.iter().map(|&right| left.times(right, *power)))
            .collect()
    })
}

fn meanings(name: &str, any_case: bool) -> Vec<Meaning> {
    let same = |a: &str, b: &str| a == b || (any_case && a.to_lowercase() == b.to_lowercase());
    let (first, rest) = name.split_at(name.chars().next().map_or(0, char::len_utf8));
    let mut meanings = Vec::new();
    for &(spellings, unit, decades, factor, prefixes) in SYMBOLS {
        let is_spelt = |word: &str| spellings.split(' ').any(|spelling| same(word, spelling));
        let prefixed = PREFIXES.iter().filter(|(prefix, _)| {
            prefixes.contains(*prefix)
                && same(first, prefix.encode_utf8(&mut [0; 4]))
                && is_spelt(rest)
        });
        let zero = match spellings.split(' ').next() {
            Some("degC") => ZERO_CELSIUS,
            Some("degF") => 459.67 * factor,
            _ => 0.0,
        };
        let exponents = unit.exponents().map(i32::from);
        for shift in is_spelt(name).then_some(0).into_iter().chain(prefixed.map(|prefix| prefix.1))
        {
            meanings.push(Meaning { exponents, decades: decades + shift, factor, zero });
        }
    }
    meanings
}
