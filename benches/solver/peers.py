"""Solves an instance file from standard input with another solver, and prints the result as JSON.

Usage: peers.py pyjobshop|didppy|cp-sat-robot SECONDS THREADS
The times must be whole numbers, the line blocking, and the objective makespan.
"""

import json
import sys
import time
from dataclasses import asdict, dataclass
from itertools import permutations


@dataclass
class Problem:
    work: list[list[int]]
    setups: list[list[list[int]]] | None
    travel: list[list[int]]

    @property
    def jobs(self) -> range:
        return range(len(self.work))

    @property
    def machines(self) -> range:
        return range(len(self.work[0]))

    def setup(self, machine: int, previous: int, job: int) -> int:
        return self.setups[machine][previous][job] if self.setups else 0


@dataclass
class Answer:
    """The order is empty if nothing was found."""

    order: list[int]
    optimal: bool
    value: float | None = None
    seconds: float = 0.0


def with_pyjobshop(problem: Problem, seconds: float, threads: int) -> Answer:
    from pyjobshop import Model, SolveStatus

    model = Model()
    machines = [model.add_machine() for _ in problem.machines]
    last = len(machines) - 1
    tasks = [[model.add_task(allow_idle=k < last) for k in problem.machines] for _ in problem.jobs]
    for job, row in enumerate(tasks):
        for k, task in enumerate(row):
            model.add_mode(task, machines[k], problem.work[job][k])
        for task, following in zip(row, row[1:]):
            model.add_end_at_start(task, following)
    # With no buffers and no zero times no job can pass another, so the machines need not be tied to one sequence.
    for k in problem.machines if problem.setups else []:
        start = model.add_task(latest_end=0)
        model.add_mode(start, machines[k], 0)
        for job in problem.jobs:
            model.add_setup_time(machines[k], start, tasks[job][k], problem.setup(k, job, job))
        for previous, job in permutations(problem.jobs, 2):
            model.add_setup_time(machines[k], tasks[previous][k], tasks[job][k], problem.setup(k, previous, job))
    result = model.solve(time_limit=seconds, num_workers=threads, display=False)
    if result.status not in (SolveStatus.OPTIMAL, SolveStatus.FEASIBLE):
        return Answer([], False)
    order = sorted(problem.jobs, key=lambda job: result.best.tasks[job * len(machines)].start)
    return Answer(order, result.status == SolveStatus.OPTIMAL, result.objective)


def with_didppy(problem: Problem, seconds: float, threads: int) -> Answer:
    """The state is the jobs left, the last job, and how long before the last machine each machine was left."""
    import didppy as dp

    count, last = len(problem.jobs), problem.machines[-1]
    model = dp.Model()
    job_type = model.add_object_type(number=count + 1)
    left = model.add_set_var(object_type=job_type, target=list(problem.jobs))
    previous = model.add_element_var(object_type=job_type, target=count)
    leads = [model.add_int_resource_var(target=0, less_is_better=False) for _ in range(last)]
    front = [0 - lead for lead in leads] + [0]
    for job in problem.jobs:
        setups = [[problem.setup(k, before, job) for before in [*problem.jobs, job]] for k in problem.machines]
        ready = [front[k] + model.add_int_table(setups[k])[previous] for k in problem.machines]
        departures = [ready[0]]
        for k in problem.machines:
            end = departures[-1] + problem.work[job][k]
            departures.append(model.add_int_state_fun(dp.max(end, ready[k + 1]) if k < last else end))
        effects = [(left, left.remove(job)), (previous, job if problem.setups else count)]
        effects += [(lead, departures[-1] - departure) for lead, departure in zip(leads, departures[1:])]
        cost = departures[-1] + dp.IntExpr.state_cost()
        model.add_transition(dp.Transition(str(job), cost=cost, preconditions=[left.contains(job)], effects=effects))
    model.add_base_case([left.is_empty()])
    for k in problem.machines:
        least_setups = [min(problem.setup(k, before, job) for before in problem.jobs) for job in problem.jobs]
        load = model.add_int_table([row[k] + setup for row, setup in zip(problem.work, least_setups)] + [0])
        tail = model.add_int_table([sum(row[k + 1 :]) for row in problem.work] + [0])
        model.add_dual_bound(left.is_empty().if_then_else(0, front[k] + load[left] + tail.min(left)))
    solution = dp.CABS(model, time_limit=seconds, threads=threads, quiet=True).search()
    return Answer([int(step.name) for step in solution.transitions], solution.is_optimal, solution.cost)


def with_cp_sat_robot(problem: Problem, seconds: float, threads: int) -> Answer:
    """Jobs are assigned to positions. Each pair of moves whose order is open gets a Boolean, which is exact where
    travel obeys the triangle inequality."""
    from ortools.sat.python import cp_model

    travel, last = problem.travel, len(problem.machines)
    stations = range(last + 1)
    horizon = sum(map(sum, problem.work)) + 2 * len(problem.jobs) * len(stations) * max(map(max, travel))
    model = cp_model.CpModel()
    placed = [[model.new_bool_var("") for _ in problem.jobs] for _ in problem.jobs]
    for index in problem.jobs:
        model.add_exactly_one(placed[index])
        model.add_exactly_one(row[index] for row in placed)
    lift = {(place, station): model.new_int_var(0, horizon, "") for place in problem.jobs for station in stations}

    def precedes(first: tuple[int, int], second: tuple[int, int]) -> cp_model.Constraint:
        carry, empty = travel[first[1]][first[1] + 1], travel[first[1] + 1][second[1]]
        return model.add(lift[first] + carry + empty <= lift[second])

    for place, station in lift:
        if station < last:
            work = sum(problem.work[job][station] * placed[place][job] for job in problem.jobs)
            model.add(lift[place, station] + travel[station][station + 1] + work <= lift[place, station + 1])
        for ahead in range(1, min(place, last - station + 1) + 1):
            # The job `ahead` places earlier must have left station + ahead. Its later moves may go either way.
            precedes((place - ahead, min(station + ahead, last)), (place, station))
            for other in range(station + ahead + 1, last + 1):
                goes_first = model.new_bool_var("")
                precedes((place - ahead, other), (place, station)).only_enforce_if(goes_first)
                precedes((place, station), (place - ahead, other)).only_enforce_if(~goes_first)
    model.add_no_overlap(model.new_fixed_size_interval_var(at, travel[s][s + 1], "") for (_, s), at in lift.items())
    model.minimize(lift[problem.jobs[-1], last] + travel[last][last + 1])
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, threads
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer([], False)
    order = [next(job for job in problem.jobs if solver.value(row[job])) for row in placed]
    return Answer(order, status == cp_model.OPTIMAL, solver.objective_value)


def main() -> None:
    peer = {"pyjobshop": with_pyjobshop, "didppy": with_didppy, "cp-sat-robot": with_cp_sat_robot}[sys.argv[1]]
    file = json.load(sys.stdin)
    problem = Problem([job["processing"] for job in file["jobs"]], file.get("setups"), file.get("travel", []))
    # Loading the libraries is not part of a peer's time.
    __import__("didppy" if peer is with_didppy else "pyjobshop")
    started = time.perf_counter()
    answer = peer(problem, float(sys.argv[2]), int(sys.argv[3]))
    answer.seconds = time.perf_counter() - started
    print(json.dumps(asdict(answer)))


if __name__ == "__main__":
    main()
