//! Cholesky factors of four sparse matrices with one pattern.

use super::lanes::Lanes;

/// Columns with one pattern are applied together, up to this many.
const WIDEST_RUN: usize = 4;

/// Where the factor's entries lie, with the unknowns in an order that keeps them few.
pub(super) struct Pattern {
    /// Each unknown's place in the order of elimination.
    place: Vec<usize>,
    /// Where each column starts in `rows`, with its diagonal.
    starts: Vec<usize>,
    rows: Vec<u32>,
    /// Whether each column is the second of a pair with one pattern. A pair takes the changes that
    /// both get in one pass.
    is_second: Vec<bool>,
    /// The earlier columns that change each column.
    updates: Vec<Vec<Run>>,
}

/// Neighbouring columns that share their last `length` rows.
#[derive(Clone, Copy)]
struct Run {
    first: u32,
    columns: u32,
    length: u32,
    /// Whether they change the second column of a pair with the first.
    meets_pair: bool,
}

impl Pattern {
    /// The pattern for a symmetric matrix with entries at these pairs of unknowns.
    pub fn new(size: usize, pairs: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut neighbours = vec![Vec::new(); size];
        for [a, b] in pairs.filter(|[a, b]| a != b) {
            neighbours[a].push(b as u32);
            neighbours[b].push(a as u32);
        }
        for list in &mut neighbours {
            list.sort_unstable();
            list.dedup();
        }
        let columns = minimum_degree(neighbours);
        let mut place = vec![0; size];
        columns.iter().enumerate().for_each(|(index, column)| place[column[0] as usize] = index);
        let (mut starts, mut rows) = (vec![0], Vec::new());
        for column in &columns {
            let start = rows.len();
            rows.extend(column.iter().map(|&row| place[row as usize] as u32));
            rows[start..].sort_unstable();
            starts.push(rows.len());
        }
        let continues = |column: usize| {
            column > 0
                && rows[starts[column - 1] + 1..starts[column]]
                    == rows[starts[column]..starts[column + 1]]
        };
        let mut is_second = vec![false; size + 1];
        (1..size)
            .for_each(|column| is_second[column] = !is_second[column - 1] && continues(column));
        let mut updates = vec![Vec::<Run>::new(); size];
        for column in 0..size {
            let (mut below, continues) =
                (&rows[starts[column] + 1..starts[column + 1]], continues(column));
            while let [row, rest @ ..] = below {
                let meets_pair = is_second[*row as usize + 1] && rest.first() == Some(&(row + 1));
                let (list, first) = (&mut updates[*row as usize], column as u32);
                match list.last_mut().filter(|run| continues && run.first + run.columns == first) {
                    Some(run) if (run.columns as usize) < WIDEST_RUN => run.columns += 1,
                    _ => {
                        list.push(Run { first, columns: 1, length: below.len() as u32, meets_pair })
                    }
                }
                below = &rest[usize::from(meets_pair)..];
            }
        }
        // Like runs in a row spare the processor wrong guesses.
        for runs in &mut updates {
            runs.sort_unstable_by_key(|run| (run.meets_pair, run.columns, run.length, run.first));
        }
        Self { place, starts, rows, is_second, updates }
    }

    pub fn entries(&self) -> usize {
        self.rows.len()
    }

    /// Where the entry of a pair that was given to [`new`](Self::new) is kept.
    pub fn entry(&self, [a, b]: [usize; 2]) -> usize {
        let (column, row) = (self.place[a].min(self.place[b]), self.place[a].max(self.place[b]));
        let rows = &self.rows[self.starts[column]..self.starts[column + 1]];
        self.starts[column] + rows.partition_point(|&other| (other as usize) < row)
    }

    /// Turns the matrices into their factors, with the diagonal inverted. One that is not
    /// positive definite gives NaN. `work` holds two values for each unknown.
    #[inline(always)]
    pub fn factor(&self, values: &mut [Lanes], work: &mut [Lanes]) {
        let (first, second) = work.split_at_mut(self.place.len());
        for (column, runs) in self.updates.iter().enumerate() {
            if !self.is_second[column] {
                self.scatter(column, values, first);
            }
            if self.is_second[column + 1] {
                self.scatter(column + 1, values, second);
            }
            let (work, next) = if self.is_second[column] {
                (&mut *second, &mut *first)
            } else {
                (&mut *first, &mut *second)
            };
            for run in runs {
                match run.columns {
                    1 => self.subtract::<1>(run, values, work, next),
                    2 => self.subtract::<2>(run, values, work, next),
                    3 => self.subtract::<3>(run, values, work, next),
                    _ => self.subtract::<WIDEST_RUN>(run, values, work, next),
                }
            }
            let own = self.starts[column]..self.starts[column + 1];
            let scale = work[column].map(|pivot| pivot.sqrt().recip());
            for (&row, value) in self.rows[own.clone()].iter().zip(&mut values[own.clone()]) {
                *value = work[row as usize] * scale;
            }
            values[own.start] = scale;
        }
    }

    #[inline(always)]
    fn scatter(&self, column: usize, values: &[Lanes], work: &mut [Lanes]) {
        let own = self.starts[column]..self.starts[column + 1];
        for (&row, &value) in self.rows[own.clone()].iter().zip(&values[own]) {
            work[row as usize] = value;
        }
    }

    #[inline(always)]
    fn subtract<const N: usize>(
        &self,
        run: &Run,
        values: &[Lanes],
        work: &mut [Lanes],
        next: &mut [Lanes],
    ) {
        let (first, length) = (run.first as usize, run.length as usize);
        let ends = &self.starts[first + 1..][..N];
        let (rows, next) = (&self.rows[ends[0] - length..][..length], &mut next[..work.len()]);
        let (mut tails, mut factors) = ([&values[..length]; N], [[Lanes::ZERO; N]; 2]);
        for index in 0..N {
            tails[index] = &values[ends[index] - length..][..length];
            factors[0][index] = tails[index][0];
        }
        if run.meets_pair {
            for index in 0..N {
                factors[1][index] = tails[index][1];
            }
            for (at, &row) in rows.iter().enumerate() {
                let sums = [row_times(&tails, at, &factors[0]), row_times(&tails, at, &factors[1])];
                work[row as usize] -= sums[0];
                next[row as usize] -= sums[1];
            }
        } else {
            for (at, &row) in rows.iter().enumerate() {
                work[row as usize] -= row_times(&tails, at, &factors[0]);
            }
        }
    }

    #[inline(always)]
    pub fn solve(
        &self,
        factor: &[Lanes],
        sides: &[Lanes],
        solutions: &mut [Lanes],
        work: &mut [Lanes],
    ) {
        self.place.iter().zip(sides).for_each(|(&place, &side)| work[place] = side);
        let below = |column: usize| {
            let entries = self.starts[column] + 1..self.starts[column + 1];
            self.rows[entries.clone()].iter().zip(&factor[entries])
        };
        for column in 0..self.place.len() {
            let value = work[column] * factor[self.starts[column]];
            work[column] = value;
            for (&row, &entry) in below(column) {
                work[row as usize] -= entry * value;
            }
        }
        for column in (0..self.place.len()).rev() {
            let mut value = work[column];
            for (&row, &entry) in below(column).rev() {
                value -= entry * work[row as usize];
            }
            work[column] = value * factor[self.starts[column]];
        }
        self.place.iter().zip(solutions).for_each(|(&place, solution)| *solution = work[place]);
    }
}

#[inline(always)]
fn row_times<const N: usize>(columns: &[&[Lanes]; N], row: usize, factors: &[Lanes; N]) -> Lanes {
    let mut sum = columns[0][row] * factors[0];
    for index in 1..N {
        sum += columns[index][row] * factors[index];
    }
    sum
}

/// The factor's columns in their order, each with its pivot first. The next pivot is always the
/// unknown with the fewest neighbours; an eliminated one stands for the clique that it leaves.
fn minimum_degree(mut neighbours: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    const GONE: usize = usize::MAX;
    let size = neighbours.len();
    let mut degree: Vec<usize> = neighbours.iter().map(Vec::len).collect();
    // The nodes by the degrees that they have had; none is left below `least`.
    let (mut queue, mut least) = (vec![Vec::new(); size], 0);
    (0..size).for_each(|node| queue[degree[node]].push(node));
    let mut cliques_of = vec![Vec::<usize>::new(); size];
    let mut columns: Vec<Vec<u32>> = Vec::with_capacity(size);
    let mut seen = vec![GONE; size];
    // For each clique: the step at which it was last met, and its members outside that step's column.
    let mut outside = vec![(GONE, 0); size];
    while columns.len() < size {
        let Some(pivot) = queue[least].pop() else {
            least += 1;
            continue;
        };
        if degree[pivot] != least {
            continue;
        }
        let step = columns.len();
        let mut column = Vec::new();
        let members = cliques_of[pivot].iter().flat_map(|&clique| &columns[clique][1..]);
        for &node in [pivot as u32].iter().chain(&neighbours[pivot]).chain(members) {
            if std::mem::replace(&mut seen[node as usize], step) != step {
                column.push(node);
            }
        }
        for &clique in column.iter().flat_map(|&node| &cliques_of[node as usize]) {
            if outside[clique].0 != step {
                outside[clique] = (step, columns[clique].len() - 1);
            }
            outside[clique].1 -= 1;
        }
        degree[pivot] = GONE;
        for node in column[1..].iter().map(|&node| node as usize) {
            neighbours[node].retain(|&other| seen[other as usize] != step);
            cliques_of[node].retain(|&clique| outside[clique].1 > 0);
            let beyond: usize = cliques_of[node].iter().map(|&clique| outside[clique].1).sum();
            cliques_of[node].push(step);
            degree[node] = (neighbours[node].len() + beyond + column.len() - 2).min(size - 1);
            queue[degree[node]].push(node);
            least = least.min(degree[node]);
        }
        columns.push(column);
    }
    columns
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_factors_solve_each_lane_of_a_ring_with_far_couplings() {
        let size = 60;
        let pairs: Vec<[usize; 2]> =
            (0..size).flat_map(|node| [1, 2, 7].map(|step| [node, (node + step) % size])).collect();
        let pattern = Pattern::new(size, pairs.iter().copied());
        let exact: Vec<_> =
            (0..size).map(|node| Lanes::each(|lane| ((node * (lane + 2)) as f64).sin())).collect();
        let (mut values, mut sides) = (vec![Lanes::ZERO; pattern.entries()], exact.clone());
        (0..size).for_each(|node| values[pattern.entry([node, node])] = Lanes::all(1.0));
        for &[a, b] in &pairs {
            let spring = Lanes::each(|lane| (1 + a + lane) as f64);
            values[pattern.entry([a, a])] += spring;
            values[pattern.entry([b, b])] += spring;
            values[pattern.entry([a, b])] -= spring;
            sides[a] += spring * (exact[a] - exact[b]);
            sides[b] += spring * (exact[b] - exact[a]);
        }
        let mut work = vec![Lanes::ZERO; 2 * size];
        pattern.factor(&mut values, &mut work);
        let mut found = work.clone();
        pattern.solve(&values, &sides, &mut found, &mut work);
        assert!(found.iter().zip(exact).all(|(&found, exact)| (found - exact).largest() < 1e-11));
    }
}
