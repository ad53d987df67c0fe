//! What a study asks of a design: an objective, and constraints.

use crate::design::formula::Formula;
use crate::spec::{normalise, slip};

/// What to make as good as it can be.
#[derive(Clone, Debug, PartialEq)]
pub enum Goal {
    /// `efficiency`, `efficiency_and_torque_density`, `mass`, `cost` or `annual_energy`.
    Named(String),
    /// The least value of a formula.
    Minimize(String),
    /// The greatest value of a formula.
    Maximize(String),
}

const TORQUE_DENSITY: &str = "abs(rating.torque) / size.volume";
const NAMES: [&str; 5] =
    ["efficiency", "efficiency_and_torque_density", "mass", "cost", "annual_energy"];

#[derive(Clone, Debug)]
pub(super) struct Objective {
    pub formula: Formula,
    /// 1 to minimise, and -1 to maximise.
    pub sign: f64,
}

impl Objective {
    /// `start` gives the figures of the starting design. The error completes "KEY = VALUE ...".
    pub fn new(goal: &Goal, start: &dyn Fn(&str) -> Option<f64>) -> Result<Self, String> {
        let (text, sign) = match goal {
            Goal::Minimize(text) => (text.clone(), 1.0),
            Goal::Maximize(text) => (text.clone(), -1.0),
            Goal::Named(name) => match normalise(name).as_str() {
                "efficiency" => ("rating.efficiency".to_owned(), -1.0),
                "mass" => ("mass.total".to_owned(), 1.0),
                "cost" => ("cost".to_owned(), 1.0),
                "annual_energy" => ("energy.annual".to_owned(), -1.0),
                // Equation (18) of the TORUS paper, which does not say what it normalises by.
                "efficiency_and_torque_density" => {
                    let usual = Formula::parse(TORQUE_DENSITY)?.value(start).ok();
                    let usual = usual.filter(|&usual| usual > 0.0).ok_or(
                        "needs a starting machine with dimensions and a torque; put it on a load",
                    )?;
                    (
                        format!("0.9 * rating.efficiency + 0.1 * {TORQUE_DENSITY} / {usual:.5e}"),
                        -1.0,
                    )
                }
                other => {
                    let meant =
                        slip(other, NAMES).map(|meant| format!("; did you mean {meant:?}?"));
                    let meant = meant.unwrap_or(".".to_owned());
                    return Err(format!(
                        "is unknown{meant} The choices are {}; for a formula, use \
                         minimize or maximize",
                        NAMES.join(", ")
                    ));
                }
            },
        };
        Ok(Self { formula: Formula::parse(&text)?, sign })
    }
}

/// One formula that must not exceed another.
#[derive(Clone, Debug)]
pub(super) struct Constraint {
    pub lower: Formula,
    pub upper: Formula,
    pub text: String,
}

impl Constraint {
    /// One for each comparison of a text such as `1 mm <= x <= 2 mm`.
    pub fn parse(text: &str) -> Result<Vec<Self>, String> {
        let plain =
            text.replace(['≤'], "<").replace(['≥'], ">").replace("<=", "<").replace(">=", ">");
        let signs: Vec<_> = plain.matches(['<', '>']).collect();
        if !(1..=2).contains(&signs.len()) || plain.contains('=') {
            return Err("is no constraint; write one such as \"mass.total <= 20 kg\", and an \
                        equality as a band, \"19 kg <= mass.total <= 20 kg\""
                .to_owned());
        }
        let sides: Vec<_> =
            plain.split(['<', '>']).map(Formula::parse).collect::<Result<_, _>>()?;
        let constraint = |(sides, sign): (&[Formula], &str)| {
            let lower = usize::from(sign == ">");
            let text = format!("{} {sign}= {}", sides[0].text, sides[1].text);
            Self { lower: sides[lower].clone(), upper: sides[1 - lower].clone(), text }
        };
        Ok(sides.windows(2).zip(signs).map(constraint).collect())
    }

    /// The side that is no plain limit.
    pub fn subject(&self) -> &Formula {
        if self.lower.names().is_empty() { &self.upper } else { &self.lower }
    }

    /// How far it is broken, as a share of its sides; zero when it holds.
    pub fn violation(&self, of: &dyn Fn(&str) -> Option<f64>) -> Result<f64, String> {
        let (lower, upper) = (self.lower.value(of)?, self.upper.value(of)?);
        // Beside a limit of zero, a share would be the same however far away the design is.
        let size = if lower * upper > 0.0 { lower.abs().min(upper.abs()) } else { 1.0 };
        let excess = (lower - upper) / size;
        Ok(if excess > 1e-12 { excess } else { 0.0 })
    }
}
