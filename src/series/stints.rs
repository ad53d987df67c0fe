//! How long each row of a logger's file stands for, and where rows are missing.

use std::collections::VecDeque;

/// An interval is judged by this many on each side, so a logger may change its rate.
const NEIGHBOURS: usize = 5;
/// With fewer in all, nothing is usual.
const FEWEST: usize = 4;
/// Even intervals differ by less than this share.
const JITTER: f64 = 0.1;
/// A gap is this many usual intervals long: among even rows, and among others.
const GAP: [f64; 2] = [1.5, 5.0];
/// A ramp is cut into steps of this many m/s.
const RAMP_STEP: f64 = 0.02;

/// A row of a file; the wind is none where it is missing.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub time: f64,
    pub wind: Option<f64>,
    pub line: usize,
}

/// A wind that lasts some time, or a gap.
#[derive(Clone, Copy)]
pub(super) struct Stint {
    pub wind: Option<f64>,
    pub length: f64,
    pub line: usize,
}

/// The stints of a wind that changes evenly from one row to the next.
pub(super) fn ramp(from: Reading, to: Reading) -> impl Iterator<Item = Stint> {
    let ends = from.wind.zip(to.wind);
    let count =
        ends.map_or(1.0, |(first, last)| ((last - first).abs() / RAMP_STEP).ceil().max(1.0));
    (0..count as usize).map(move |index| Stint {
        wind: ends.map(|(first, last)| first + (index as f64 + 0.5) / count * (last - first)),
        length: (to.time - from.time) / count,
        line: to.line,
    })
}

/// Gives each row the time from halfway to the row before until halfway to the next. Beside a gap,
/// and at the ends of even rows, that half is half of the usual interval.
#[derive(Default)]
pub(super) struct Spacing {
    /// The rows about the one whose turn it is.
    rows: VecDeque<Reading>,
    turn: usize,
    /// The time before that row which belongs to it; none for the first.
    lead: Option<f64>,
    /// What the last row would get after it.
    trail: f64,
}

impl Spacing {
    pub fn push(&mut self, row: Reading, take: &mut impl FnMut(Stint)) {
        self.rows.push_back(row);
        if self.rows.len() > self.turn + 1 + NEIGHBOURS {
            self.advance(take);
        }
    }

    pub fn finish(mut self, take: &mut impl FnMut(Stint)) {
        while self.turn + 1 < self.rows.len() {
            self.advance(take);
        }
        if let Some((&Reading { wind, line, .. }, lead)) = self.rows.back().zip(self.lead) {
            take(Stint { wind, length: lead + self.trail, line });
        }
    }

    fn advance(&mut self, take: &mut impl FnMut(Stint)) {
        let mut intervals = [0.0; 2 * NEIGHBOURS + 1];
        let intervals = &mut intervals[..self.rows.len() - 1];
        for (index, interval) in intervals.iter_mut().enumerate() {
            *interval = self.rows[index + 1].time - self.rows[index].time;
        }
        let (before, rest) = intervals.split_at_mut(self.turn);
        let (&mut own, after) = rest.split_first_mut().expect("a row follows");
        let Verdict { usual, is_even, is_gap } = judge(before, own, after);
        let half = 0.5 * if is_gap { usual } else { own };
        self.trail = if is_even { 0.5 * usual } else { 0.0 };
        let lead = self.lead.replace(half).unwrap_or(self.trail);
        let Reading { wind, line, .. } = self.rows[self.turn];
        take(Stint { wind, length: lead + half, line });
        if is_gap {
            take(Stint { wind: None, length: own - usual, line: self.rows[self.turn + 1].line });
        }
        if self.turn < NEIGHBOURS {
            self.turn += 1;
        } else {
            self.rows.pop_front();
        }
    }
}

struct Verdict {
    usual: f64,
    is_even: bool,
    is_gap: bool,
}

fn judge(before: &mut [f64], own: f64, after: &mut [f64]) -> Verdict {
    // A repeated time is a step change: such a file was written, not logged.
    let is_step = before.last() == Some(&0.0) || after.first() == Some(&0.0) || own == 0.0;
    let count = before.len() + after.len();
    // One or two intervals at an end of the file may be gaps themselves.
    let least = before.len().max(after.len()).clamp(1, 3);
    let median = |side: &mut [f64]| {
        side.sort_by(f64::total_cmp);
        side.get(side.len() / 2).copied().filter(|_| side.len() >= least)
    };
    let usual = median(before).into_iter().chain(median(after)).reduce(f64::max).unwrap_or(own);
    let is_usual = |interval: &&f64| (**interval - usual).abs() <= JITTER * usual;
    let alike = before.iter().chain(&*after).chain([&own]).filter(is_usual).count();
    let is_even = !is_step && 2 * alike > count + 1;
    let longest = usual * GAP[usize::from(!is_even)];
    Verdict { usual, is_even, is_gap: !is_step && count >= FEWEST && usual > 0.0 && own > longest }
}
