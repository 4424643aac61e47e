use std::ops::ControlFlow;
use std::time::Duration;

use super::{Error, Instance, Time};
use crate::search::runner::{self, Limits};
use crate::search::{Options, Progress, Request, catalogue};

/// How to search for a good order.
///
/// ```
/// use blockflow::{Instance, Solver};
///
/// let instance = Instance::built_in("paint")?;
/// let best = Solver::new().solve(&instance)?;
/// let quick = Solver::new().method("neh").solve(&instance)?;
/// assert!(best.optimal && best.value <= quick.value);
/// # Ok::<(), blockflow::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver {
    method: String,
    options: Options,
    limits: Limits,
    seed: u64,
    memory: u64,
}

/// The best order found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// The jobs, counted from 0.
    pub order: Vec<usize>,
    /// The value of the instance's objective.
    pub value: Time,
    /// No order that keeps the frozen jobs has a lower value.
    pub lower_bound: Time,
    /// Whether the lower bound equals the value.
    pub optimal: bool,
    /// The value of the second objective, if there is one.
    pub then_value: Option<Time>,
    /// Whether the order is proved to be the best by both objectives.
    pub then_optimal: bool,
    /// The partial orders looked at; 0 for a heuristic.
    pub nodes: u64,
    /// The time taken.
    pub elapsed: Duration,
}

/// An entry of [`methods`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Method {
    /// What [`Solver::method`] takes.
    pub id: String,
    /// Its name in print.
    pub name: String,
    /// The paper that it comes from.
    pub source: String,
    /// The paper only outlines it, and the details are ours.
    pub reconstructed: bool,
}

/// Every method.
///
/// ```
/// assert!(blockflow::methods().iter().any(|method| method.id == "pf1-neh-ls"));
/// ```
pub fn methods() -> Vec<Method> {
    let public = |method: catalogue::Method| Method {
        id: method.id,
        name: method.name,
        source: method.source.to_owned(),
        reconstructed: method.reconstructed,
    };
    catalogue::methods().into_iter().map(public).collect()
}

impl Default for Solver {
    fn default() -> Self {
        let (seed, memory) = (Request::DEFAULT_SEED, Request::DEFAULT_MEMORY);
        Self {
            method: catalogue::AUTO.to_owned(),
            options: Options::default(),
            limits: Limits::default(),
            seed,
            memory,
        }
    }
}

impl Solver {
    /// The method `auto` on all cores, with a fixed seed and 4 GB, until a proof or for 10 s.
    pub fn new() -> Self {
        Self::default()
    }

    /// An id from [`methods`]. The papers' methods run to their end unless they are given a limit.
    #[must_use]
    pub fn method(self, id: &str) -> Self {
        Self { method: id.to_owned(), ..self }
    }

    /// Stops after this time. [`Duration::MAX`] lets `auto` run until a proof.
    #[must_use]
    pub fn time_limit(self, time: Duration) -> Self {
        Self { limits: Limits { time: Some(time), ..self.limits }, ..self }
    }

    /// Stops each thread after this much work; one unit is one to two nanoseconds. It takes the place of `auto`'s
    /// 10 s. With one thread and no time limit, the result is the same on every machine.
    #[must_use]
    pub fn work_limit(self, work: u64) -> Self {
        Self { limits: Limits { work: Some(work), ..self.limits }, ..self }
    }

    /// 0 means all cores. Only `auto` uses more than one.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { limits: Limits { threads, ..self.limits }, ..self }
    }

    /// The seed of the random choices.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The bytes that the search may use.
    #[must_use]
    pub fn memory(self, bytes: u64) -> Self {
        Self { memory: bytes, ..self }
    }

    /// Refuses an unknown method, one that does not fit the instance, and an option that the method does not take.
    /// A search that is stopped before it has an order of its own gives the instance's order.
    /// The result is evaluated again and checked against the rules; a mismatch is an error.
    pub fn solve(&self, instance: &Instance) -> Result<Solution, Error> {
        self.solve_watching(instance, |_| ControlFlow::Continue(()))
    }

    /// As [`solve`](Self::solve), but shows `watch` the best so far about every millisecond, and stops if it breaks.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let good_enough = blockflow::Solver::new().solve_watching(&blockflow::Instance::built_in("ta031")?, |best| {
    ///     if best.value.to_f64() < 3300.0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    /// })?;
    /// assert!(good_enough.value.to_f64() < 3300.0);
    /// # Ok::<(), blockflow::Error>(())
    /// ```
    pub fn solve_watching(
        &self,
        instance: &Instance,
        mut watch: impl FnMut(&Solution) -> ControlFlow<()>,
    ) -> Result<Solution, Error> {
        let request = Request {
            options: self.options.clone(),
            seed: self.seed,
            memory: self.memory,
            ..Request::new(instance.0.clone(), &self.method)
        };
        let outcome = runner::run(&request, self.limits.or_usual(&self.method), |progress, elapsed| {
            solution(instance, progress, elapsed).map_or(ControlFlow::Continue(()), |best| watch(&best))
        })
        .map_err(Error)?;
        Ok(solution(instance, &outcome.progress, outcome.elapsed).expect("an outcome always has an order"))
    }
}

/// The options of the papers' methods. Each is the paper's own choice unless it is set.
///
/// ```
/// use blockflow::{Instance, Solver};
///
/// let line = Instance::built_in("paint")?;
/// let search = Solver::new().method("bnb").bound("lb5").initial("none").node_order("best-first").dominance(true);
/// assert!(search.solve(&line)?.optimal);
/// assert!(Solver::new().method("pf-neh").first_jobs(2).lambda(3).longest_first(true).solve(&line).is_ok());
/// assert!(Solver::new().method("neh").alpha(0.5).solve(&line).is_err());
/// # Ok::<(), blockflow::Error>(())
/// ```
impl Solver {
    /// `bnb`: the lower bound, by an id from [`Instance::lower_bounds`].
    #[must_use]
    pub fn bound(self, id: &str) -> Self {
        Self { options: Options { bound: Some(id.to_owned()), ..self.options }, ..self }
    }

    /// `bnb`: the heuristic that gives the first order, or `"none"`.
    #[must_use]
    pub fn initial(self, id: &str) -> Self {
        Self { options: Options { initial: Some(id.to_owned()), ..self.options }, ..self }
    }

    /// `bnb`: `"depth-first"`, `"best-first"` or `"hybrid"`.
    #[must_use]
    pub fn node_order(self, id: &str) -> Self {
        Self { options: Options { node_order: Some(id.to_owned()), ..self.options }, ..self }
    }

    /// `bnb`: whether to prune by the dominance rule too.
    #[must_use]
    pub fn dominance(self, dominance: bool) -> Self {
        Self { options: Options { dominance, ..self.options }, ..self }
    }

    /// MM: the weight of the fit against the total time, from 0 to 1.
    #[must_use]
    pub fn alpha(self, alpha: f64) -> Self {
        Self { options: Options { alpha: Some(alpha), ..self.options }, ..self }
    }

    /// The `-neh` methods: how many of the last jobs are inserted again.
    #[must_use]
    pub fn lambda(self, jobs: usize) -> Self {
        Self { options: Options { lambda: Some(jobs), ..self.options }, ..self }
    }

    /// The `-neh` methods: how many first jobs are tried, the papers' x.
    #[must_use]
    pub fn first_jobs(self, jobs: usize) -> Self {
        Self { options: Options { x: Some(jobs), ..self.options }, ..self }
    }

    /// The `-neh` methods: whether the first jobs tried are those with the most work.
    #[must_use]
    pub fn longest_first(self, longest_first: bool) -> Self {
        Self { options: Options { longest_first, ..self.options }, ..self }
    }
}

fn solution(instance: &Instance, progress: &Progress, elapsed: Duration) -> Option<Solution> {
    progress.best.as_ref().map(|best| Solution {
        order: best.order.clone(),
        value: Time(best.value),
        lower_bound: Time(progress.lower_bound),
        optimal: progress.is_optimal(),
        then_value: instance.second_objective().map(|_| Time(best.then)),
        then_optimal: progress.is_settled(),
        nodes: progress.nodes,
        elapsed,
    })
}
