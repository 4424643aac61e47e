//! A bound on the shortest path through all jobs: the linear relaxation of the asymmetric travelling salesman problem,
//! with the Miller-Tucker-Zemlin constraints as lifted by Desrochers and Laporte (1991).
//!
//! Floating point never decides the result. The library solves the *dual*, and its answer is only used as a choice of
//! multipliers. Any multipliers give a true bound, which is then worked out in integers.

use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, SolveOutcome, Variable};

use crate::model::Ticks;
use crate::task::Meter;

/// With more jobs left than this, LB4 does without the programme and equals LB2.
pub const MAX_LP_JOBS: usize = 25;

/// Multipliers are rounded to this many parts of a tick.
const PRECISION: i128 = 1 << 24;
/// Far above any real multiplier, and low enough that no sum overflows.
const MAX_MULTIPLIER: i128 = 1 << 100;
/// The first solve has this many arcs out of each job. The others join one by one, with a pause after each.
const FIRST_ARCS: usize = 3;

/// A variable of the primal, from 0 to `upper`: an arc or a job's position.
struct Column {
    cost: Ticks,
    upper: i64,
    /// Constraint and coefficient.
    entries: Vec<(usize, i64)>,
    in_solver: bool,
}

#[derive(Default)]
struct Primal {
    /// The right-hand side, and whether the constraint is `=` and not `>=`.
    constraints: Vec<(i64, bool)>,
    columns: Vec<Column>,
}

/// No path through `jobs` cities, at least two, is cheaper. Costs are multiples of `grain`, and never negative.
pub(super) async fn shortest_path_bound(
    jobs: usize,
    cost: impl Fn(usize, usize) -> Ticks,
    grain: Ticks,
    meter: &Meter,
) -> Ticks {
    let mut primal = Primal::new(jobs, cost);
    let unit = primal.columns.iter().map(|column| column.cost).fold(1, Ticks::max) as f64;
    let mut dual = Problem::new(OptimizationDirection::Maximize);
    let add_multiplier = |&(side, is_equation): &(i64, bool)| {
        dual.add_var(side as f64, (if is_equation { f64::NEG_INFINITY } else { 0.0 }, f64::INFINITY))
    };
    let variables: Vec<Variable> = primal.constraints.iter().map(add_multiplier).collect();
    let terms = |column: &Column| -> Vec<(Variable, f64)> {
        column.entries.iter().map(|&(row, coefficient)| (variables[row], coefficient as f64)).collect()
    };
    for column in primal.columns.iter().filter(|column| column.in_solver) {
        dual.add_constraint(terms(column), ComparisonOp::Le, column.cost as f64 / unit);
    }

    let solved = |outcome: Result<SolveOutcome, _>| -> Option<Solution> { outcome.ok()?.into_solution().ok() };
    let (mut next, mut best) = (solved(dual.solve()), 0);
    meter.spend(200 * (jobs as u64).pow(3)).await;
    while let Some(solution) = next.take() {
        let multiplier = |(&variable, &(_, is_equation)): (&Variable, &(i64, bool))| {
            let parts = (solution.var_value(variable) * unit * PRECISION as f64) as i128;
            parts.clamp(if is_equation { -MAX_MULTIPLIER } else { 0 }, MAX_MULTIPLIER)
        };
        let multipliers: Vec<i128> = variables.iter().zip(&primal.constraints).map(multiplier).collect();
        best = best.max(primal.bound(&multipliers));
        let tolerance = (1e-9 * unit * PRECISION as f64) as i128 + 1000;
        let outside = primal.columns.iter_mut().filter(|column| !column.in_solver);
        let gains = outside.map(|column| (column.reduced_cost(&multipliers), column));
        if let Some((_, column)) = gains.filter(|&(cost, _)| cost < -tolerance).min_by_key(|&(cost, _)| cost) {
            column.in_solver = true;
            next = solved(solution.add_constraint(terms(column), ComparisonOp::Le, column.cost as f64 / unit));
        }
        meter.spend(1000 * (jobs as u64).pow(2)).await;
    }
    // Every path costs a whole number of grains.
    (best as u128).div_ceil(PRECISION as u128 * grain as u128) as Ticks * grain
}

impl Column {
    fn reduced_cost(&self, multipliers: &[i128]) -> i128 {
        let charged = self.entries.iter().map(|&(row, coefficient)| multipliers[row] * i128::from(coefficient));
        i128::from(self.cost) * PRECISION - charged.sum::<i128>()
    }
}

impl Primal {
    /// A dummy city, the last, turns the path into a tour.
    fn new(jobs: usize, cost: impl Fn(usize, usize) -> Ticks) -> Self {
        let (dummy, n) = (jobs, jobs as i64);
        let others = |city: usize, count: usize| (0..count).filter(move |&other| other != city);
        let mut primal = Self::default();
        for from in 0..=jobs {
            let cost = |to: usize| if from == dummy || to == dummy { 0 } else { cost(from, to) };
            let rank = |to: usize| others(from, jobs).filter(|&other| (cost(other), other) < (cost(to), to)).count();
            // With the arcs of one whole tour, the first solve has an answer.
            let is_first = |to: usize| from == dummy || to == dummy || to == from + 1 || rank(to) < FIRST_ARCS;
            let arc = |to| Column { cost: cost(to), upper: 1, entries: Vec::new(), in_solver: is_first(to) };
            primal.columns.extend(others(from, jobs + 1).map(arc));
        }
        primal.columns.extend((0..jobs).map(|_| Column { cost: 0, upper: n, entries: Vec::new(), in_solver: true }));
        let x = |from: usize, to: usize| from * jobs + to - usize::from(to > from);
        let u = |job: usize| (jobs + 1) * jobs + job;

        for city in 0..=jobs {
            primal.constrain(others(city, jobs + 1).map(|to| (x(city, to), 1)), 1, true);
        }
        // The dummy's own constraint of this kind follows from the others.
        for job in 0..jobs {
            primal.constrain(others(job, jobs + 1).map(|from| (x(from, job), 1)), 1, true);
            primal.constrain([(u(job), 1), (x(dummy, job), 1), (x(job, dummy), 2 - n)], 2, false);
            primal.constrain([(u(job), -1), (x(job, dummy), 1), (x(dummy, job), 2 - n)], 1 - n, false);
            for next in others(job, jobs) {
                primal.constrain([(u(next), 1), (u(job), -1), (x(job, next), -n), (x(next, job), 2 - n)], 1 - n, false);
            }
        }
        primal
    }

    fn constrain(&mut self, terms: impl IntoIterator<Item = (usize, i64)>, side: i64, is_equation: bool) {
        for (column, coefficient) in terms {
            self.columns[column].entries.push((self.constraints.len(), coefficient));
        }
        self.constraints.push((side, is_equation));
    }

    /// The Lagrangian bound of these multipliers, in parts of a tick. Those of inequalities must not be negative.
    fn bound(&self, multipliers: &[i128]) -> i128 {
        let sides = self.constraints.iter().zip(multipliers).map(|(&(side, _), by)| i128::from(side) * by);
        let losses = self.columns.iter().map(|it| it.reduced_cost(multipliers).min(0) * i128::from(it.upper));
        sides.chain(losses).sum()
    }
}
