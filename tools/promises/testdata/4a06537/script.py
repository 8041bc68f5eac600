"""A script that was written against 4a06537. It must not be edited.

It runs its studies into the folder that it is given, and prints their results.
"""

from __future__ import annotations

import os
import sys
from typing import Any, Mapping

import numpy
from numpy.typing import NDArray

import binzoa

out = sys.argv[1]
COLUMNS = ("algorithm", "options", "instance", "run", "best", "evaluations", "evaluations_to_best", "solution")
calls: list[int] = []


def annealing(run: binzoa.Run) -> None:
    calls.append(run.number)
    rng = numpy.random.default_rng(run.seed)
    assert run.spent == 0 < run.budget and run.instance and not run.minimize
    while True:
        run.evaluate(rng.random((run.population, run.dimension)) < 0.5)
        run.evaluate(~run.repaired[0])


def positions(run: binzoa.Run) -> None:
    calls.append(run.number)
    rng = numpy.random.default_rng(run.seed)
    cost = run.continuous(transfer="T1", rule="flip", bound=4)
    while True:
        cost(rng.uniform(-4, 4, run.dimension))


def alternations(bits: NDArray[numpy.bool_]) -> int:
    calls.append(0)
    return int(numpy.count_nonzero(bits[1:] != bits[:-1]))


def show(table: Mapping[str, Any], columns: tuple[str, ...] = COLUMNS) -> None:
    for row in zip(*(table[name].tolist() for name in columns)):
        print(*row)


# The version is left to the package, so that resuming also checks its hash of the functions.
show(binzoa.run({"SA": annealing, "positions": positions}, beside=["GA", "BinZOA4:transfer=V2,rule=flip"],
                instances=["gen:uncorrelated:40:1", "gen:mknap:30:3:50:1"], evaluations=120, runs=2, population=5,
                constraint="drop", seed=3, out=os.path.join(out, "algorithms")))
show(binzoa.results(os.path.join(out, "algorithms"), "summary"), ("algorithm", "instance", "runs", "mean", "sd"))

computed = len(calls)
calls.clear()  # the list is part of the objective's hash
result = binzoa.optimize(alternations, bits=30, minimize=False, algorithm=["GA", "EA"], evaluations=100, runs=2,
                         name="alternations", optimum=29, out=os.path.join(out, "objective"))
print(result.best, result.solution.tolist(), result.algorithm)
show(result.runs)
show(result.convergence, ("run", "evaluation", "best"))

packing = binzoa.solve(values=[120, 50, 9], weights=[4.5, 4, 1], capacity=7.5, time_limit=60)
print(packing.items, packing.value, packing.weight, packing.capacity, packing.optimal, packing.bound)

data = numpy.random.default_rng(1).random((60, 6)).round(3)
selection = binzoa.select(data, data[:, 1] + data[:, 4] > 1, evaluations=100, k=3)
print(selection.features, selection.test_accuracy, selection.search_accuracy, selection.all_features_accuracy,
      selection.greedy_forward_accuracy, selection.no_features_accuracy, selection.folds, selection.times_chosen)
print("computed", computed + len(calls))
