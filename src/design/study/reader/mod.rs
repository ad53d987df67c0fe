//! A study file and the command line's additions -> a [`Study`], with every fault named at once.

mod entries;
mod goals;
mod start;
mod targets;

use std::path::{Path, PathBuf};

use super::goal::Goal;
use super::parameter::Target;
use super::{Draft, Study};
use crate::circuit::given::{Measured, hidden_changes};
use crate::design::Search;
use crate::design::sizing::{Rating, TORUS_TEMPLATE};
use crate::spec::text::named_path;
use crate::spec::{self, Entry, Unit, Value, Variable, Work, normalise, suggestion, values};
use crate::{Error, Problem, Result};

/// The newest version of the study file, which a file without `format` has too.
const FORMAT: u32 = 1;
const LIMIT_MIB: u64 = 1;
/// The keys above the first table.
const OUTER_KEYS: [&str; 8] = [
    "format",
    "machine",
    "objective",
    "minimize",
    "maximize",
    "constraints",
    "columns",
    "allow_warnings",
];
const TABLES: [&str; 6] = ["set", "sizing", "variables", "ties", "prices", "search"];
const MASSES: [&str; 4] = ["mass.magnets", "mass.copper", "mass.back_iron", "mass.core"];
static ALLOW_WARNINGS: Variable = Variable::boolean(0, "allow_warnings");

/// What the command line adds to a file.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// `KEY=VALUE`: fixed values of the machine or its rating.
    pub set: Vec<String>,
    /// `KEY=FROM:TO[:POINTS]` or `KEY=A,B,C`: the variables, in place of the file's.
    pub vary: Vec<String>,
    /// `KEY=FORMULA`: more ties.
    pub ties: Vec<String>,
    /// The results, in place of the file's.
    pub columns: Vec<String>,
    /// The objective, in place of the file's.
    pub goal: Option<Goal>,
}

impl Study {
    /// Reads a study file or a machine file. Each problem names its file.
    pub fn read(path: &Path, request: &Request) -> Result<Self> {
        let text = spec::load(path, LIMIT_MIB).map_err(|error| error.in_file(path))?;
        let mut problems = Vec::new();
        let mut document = spec::parse_document(&text, &mut problems);
        let is_study = document.iter().any(|entry| match (entry.key.as_str(), &entry.value) {
            ("machine", value) => !matches!(value, Value::Table(_)),
            (key, _) => ["sizing", "variables", "ties", "objective"].contains(&key),
        });
        if !is_study {
            (document, problems) = (Vec::new(), Vec::new());
        }
        let mut reader = Reader { path, document, problems, warnings: Vec::new(), request };
        reader.check_format()?;
        reader.check_keys();
        let machine = if is_study { reader.machine_path()? } else { Some(path.to_owned()) };
        reader.read(machine.as_deref(), is_study)
    }
}

struct Reader<'a> {
    path: &'a Path,
    document: Vec<Entry>,
    request: &'a Request,
    problems: Vec<Problem>,
    warnings: Vec<Problem>,
}

fn text_of(value: &Value) -> String {
    if let Value::Text(text) = value { text.clone() } else { value.to_string() }
}

impl Reader<'_> {
    fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.problems.extend_from_slice(error.problems())).ok()
    }

    fn accept<T>(&mut self, entry: &Entry, result: std::result::Result<T, String>) -> Option<T> {
        result.map_err(|complaint| self.problems.push(entry.problem(&complaint))).ok()
    }

    fn stop_on_problems(&mut self) -> Result<()> {
        self.problems.sort_by_key(|problem| problem.line.unwrap_or(usize::MAX));
        self.problems.dedup();
        Error::unless_empty(self.problems.clone()).map_err(|error| error.in_file(self.path))
    }

    /// Nothing else can be said about a file of a later format.
    fn check_format(&self) -> Result<()> {
        let is_foreign = |entry: &Entry| entry.value.quantity(Unit::One) != Ok(f64::from(FORMAT));
        let Some(entry) = self.entry("format").filter(is_foreign) else { return Ok(()) };
        let complaint = format!(
            "is not a study format that this release reads; write format = {FORMAT}, or upgrade axflux"
        );
        Err(Error::from(entry.problem(&complaint)).in_file(self.path))
    }

    fn check_keys(&mut self) {
        for entry in &mut self.document {
            if ["minimise", "maximise"].contains(&entry.key.as_str()) {
                entry.key = entry.key.replace("ise", "ize");
            }
        }
        let keys = || OUTER_KEYS.into_iter().chain(TABLES);
        let unknown = self.document.iter().filter(|entry| keys().all(|key| key != entry.key));
        self.problems.extend(unknown.take(Error::MOST_PROBLEMS + 1).map(|entry| {
            let all = format!("it has {}", keys().collect::<Vec<_>>().join(", "));
            let cure = suggestion(&entry.key, keys(), &all);
            entry.remark(format!("{} is no key of a study; {cure}", entry.shown_key()))
        }));
    }

    /// None for a TORUS that is sized from nothing but its rating.
    fn machine_path(&mut self) -> Result<Option<PathBuf>> {
        let cure = "write machine = \"FILE.toml\" above the first table";
        match self.entry("machine") {
            Some(Entry { value: Value::Text(name), .. }) => {
                return Ok(Some(named_path(self.path.parent(), &name)));
            }
            None if self.entry("sizing").is_some() => return Ok(None),
            None => self.problems.push(Problem::new(format!("machine is missing; {cure}"))),
            Some(entry) => self.problems.push(entry.problem(&format!("is no file name; {cure}"))),
        }
        self.stop_on_problems().map(|()| None)
    }

    fn read(mut self, machine: Option<&Path>, is_study: bool) -> Result<Study> {
        let request = self.request;
        // The machine's own reader takes what it can, since a file may lack a key that is set.
        let (rated, overrides): (Vec<_>, Vec<_>) = request
            .set
            .iter()
            .cloned()
            .partition(|setting| normalise(setting).starts_with("sizing."));
        let reading = match machine {
            Some(path) => spec::read_file(path, &overrides),
            None => spec::read_text(TORUS_TEMPLATE, None, &overrides),
        };
        let machine_path = machine.unwrap_or(self.path);
        let reading = reading.map_err(|error| {
            let mut problems = error.in_file(machine_path).problems().to_vec();
            problems.extend(self.problems.iter().map(|problem| problem.in_file(self.path)));
            Error::unless_empty(problems).expect_err("the machine has a problem")
        })?;
        let mut study = Study {
            variables: Vec::new(),
            columns: Vec::new(),
            search: Search::default(),
            files: [&[self.path.to_owned()], &reading.files[..]].concat(),
            warnings: reading
                .warnings
                .iter()
                .map(|warning| warning.in_file(machine_path))
                .collect(),
            hidden: Vec::new(),
            base: Draft {
                machine: reading.spec.clone(),
                rating: self.entry("sizing").map(|_| Rating::default()),
                own: Vec::new(),
            },
            ties: Vec::new(),
            prices: Vec::new(),
            objective: None,
            constraints: Vec::new(),
            allows_warnings: !is_study && request.goal.is_none(),
            needs: self.needs(),
            start: None,
        };
        let mut settings = [self.table("set", ""), self.table("sizing", "sizing.")].concat();
        let overridden = self.arguments(&overrides, Value::from_argument);
        settings.extend(self.arguments(&rated, Value::from_argument));
        let mut targets = self.read_settings(&mut study, settings, &overridden);
        let fixed = targets.len();
        targets.extend(self.read_variables(&mut study));
        let misnamed = |(entry, target): &(Entry, Target)| {
            values::misnamed_unit(target.key?, target.unit, entry)
        };
        self.warnings.extend(targets.iter().filter_map(misnamed));
        targets.extend(self.read_ties(&mut study));
        self.read_options(&mut study);
        self.check_targets(&study, &targets, fixed);

        let start = start::choose(&study);
        if let (Err(error), true) = (&start, self.problems.is_empty()) {
            let mut error = error.clone();
            for problem in error.problems_mut() {
                let target =
                    targets.iter().find(|(entry, _)| Some(&entry.key) == problem.key.as_ref());
                problem.line = target.and_then(|(entry, _)| entry.line);
            }
            return Err(if is_study { error } else { reading.locate(error) }.in_file(self.path));
        }
        if let Some(start) = start.clone().ok().or_else(|| start::stand_in(&study)) {
            self.read_goals(&mut study, &start);
        }
        self.stop_on_problems()?;
        let mut start = start?;
        let objective = study.objective.as_ref();
        start.objective =
            objective.and_then(|goal| goal.formula.value(&|name| start.value(name)).ok());
        study.hidden = study.find_hidden(&start);
        let doubts = Work::Rating.doubts(start.spec());
        study.warnings.extend(doubts.iter().map(|doubt| doubt.in_file(machine_path)));
        if let (Some(machine), Some(set)) =
            (Measured::new(&reading.spec, None), Measured::new(&study.base.machine, None))
        {
            self.warnings.extend(hidden_changes(&machine, &set));
        }
        study.start = Some(start);
        study.warnings.extend(self.warnings.iter().map(|warning| warning.in_file(self.path)));
        Ok(study)
    }

    fn read_options(&mut self, study: &mut Study) {
        if let Some(entry) = self.entry("allow_warnings") {
            let allowed = self.keep(values::scalar(&ALLOW_WARNINGS, Unit::One, &entry));
            study.allows_warnings = allowed == Some(1.0);
        }
        for entry in self.table("search", "search.") {
            self.keep(study.search.read(&entry));
        }
        for entry in self.table("prices", "prices.") {
            let mass = entry.key.replacen("prices", "mass", 1);
            let price = entry.value.quantity(Unit::PerKilogram).ok();
            let price = price.filter(|price| (0.0..=1e12).contains(price));
            let found = match (MASSES.into_iter().find(|&name| name == mass), price) {
                (Some(mass), Some(price)) => Ok((mass, price)),
                (None, _) => {
                    Err("is no material; use magnets, copper, back_iron or core".to_owned())
                }
                (_, None) => {
                    Err("is no price; give that of a kilogram, without a currency".to_owned())
                }
            };
            study.prices.extend(self.accept(&entry, found));
        }
    }
}
