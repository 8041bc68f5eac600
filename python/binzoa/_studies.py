"""Studies with the user's algorithm, or with their objective."""

from __future__ import annotations

import contextlib
import functools
import math
import numbers
import os
import tempfile
from dataclasses import dataclass, field
from typing import Any, Iterable, Mapping

import numpy
from numpy.typing import NDArray

from ._errors import add_note
from ._fingerprint import version_of
from ._user_code import Algorithm, UserCode, Objective
from ._program import Session
from ._results import Columns, Path, results
from ._workers import refuse_while_spawning, run_on_workers


def run(
    function: Algorithm | Mapping[str, Algorithm],
    *,
    instances: Path | Iterable[Path],
    evaluations: int,
    name: str | None = None,
    beside: str | Iterable[str] = (),
    runs: int = 20,
    constraint: str = "repair",
    population: int = 20,
    seed: int = 1,
    stop_at_optimum: bool = False,
    out: Path | None = None,
    jobs: int = 1,
    version: str | None = None,
    replace: bool = False,
) -> Columns:
    """Run your algorithm on benchmark instances, and return a table (a dict of columns) with one row for each run.

    Args:
        function: Called with a ``Run`` for each instance and run. A dict gives several functions by name.
        instances: Instance names, set names, files or glob patterns, for any binary problem.
        evaluations: The budget of each run.
        name: The algorithm's name in the results; by default the function's.
        beside: Built-in algorithms to compare with, under the same settings, such as "BinZOA4" or "EA:start=greedy".
        runs: The number of independent runs on each instance.
        constraint: How infeasible solutions are handled: "reject", "drop" or "repair", if the problem offers a choice.
        population: The population size of the ``beside`` algorithms. Your function gets it as ``run.population``.
        seed: The study's random seed, from which each run gets its own seed.
        stop_at_optimum: Stop a run when it reaches a known optimum.
        out: The results folder. Repeat the call to resume an interrupted study. Without a folder, nothing is saved.
        jobs: The number of processes. With 1, the function runs in the calling process.
        version: Identifies the version of your code. By default, a hash of the function and everything that it uses.
        replace: Overwrite results in the folder that come from another study or another version of your code.
    """
    algorithms = _by_name(function, name)
    with contextlib.ExitStack() as stack:
        study = {
            "optimizers": [
                {"name": key, "version": _version(stack, algorithm, version, out)}
                for key, algorithm in algorithms.items()
            ],
            "algorithms": _texts("beside", beside),
            "instances": _texts("instances", instances),
            "constraint": constraint,
            **_settings(runs, evaluations, population, seed, stop_at_optimum, replace),
        }
        folder = stack.enter_context(_folder(out))
        _run_study({**study, "out": folder}, UserCode(algorithms=algorithms), out, jobs)
        table = results(folder)
    return table


@dataclass(frozen=True, eq=False)
class Result:
    """The best solution that ``optimize`` found in any run, and the tables of all its runs as columns."""

    best: float
    solution: NDArray[numpy.bool_]
    algorithm: str
    runs: Columns = field(repr=False)
    convergence: Columns = field(repr=False)


def optimize(
    objective: Objective,
    *,
    bits: int,
    minimize: bool,
    algorithm: str | Iterable[str] = "EA",
    evaluations: int = 5000,
    runs: int = 1,
    name: str = "objective",
    optimum: float | None = None,
    population: int = 20,
    seed: int = 1,
    stop_at_optimum: bool = False,
    out: Path | None = None,
    jobs: int = 1,
    version: str | None = None,
    replace: bool = False,
) -> Result:
    """Optimise your objective with the built-in algorithms, in one run or in a study for ``report``.

    Args:
        objective: Takes an array of booleans, and returns a finite number.
        bits: The length of that array.
        minimize: Whether a lower number is the better one.
        algorithm: One or several, such as "BinZOA4" or "BinZOA4:transfer=V2,rule=flip". "Random" is random search.
        name: The objective's name in the results. It is also part of each run's seed.
        optimum: The best value, if you know it.

    The other arguments are those of ``run``.
    """
    if not callable(objective):
        raise TypeError(f"the objective must be a function, not {objective!r:.100}")
    if not isinstance(minimize, (bool, numpy.bool_)):
        raise TypeError(f"minimize must be True or False, not {minimize!r}")
    if optimum is not None and not math.isfinite(optimum):
        raise ValueError(f"the optimum is {optimum}: leave it out if it is not known")
    with contextlib.ExitStack() as stack:
        study = {
            "objective": {
                "name": name,
                "version": _version(stack, objective, version, out),
                "bits": _integer("bits", bits),
                "minimize": bool(minimize),
                "optimum": None if optimum is None else float(optimum),
            },
            "algorithms": _texts("algorithm", algorithm),
            **_settings(runs, evaluations, population, seed, stop_at_optimum, replace),
        }
        folder = stack.enter_context(_folder(out))
        _run_study({**study, "out": folder}, UserCode(objective=objective), out, jobs)
        table = results(folder)
        convergence = results(folder, "convergence")
    row = table["best"].argmin() if minimize else table["best"].argmax()
    options = table["options"][row]
    return Result(
        best=float(table["best"][row]),
        solution=numpy.array([bit == "1" for bit in table["solution"][row]]),
        algorithm=table["algorithm"][row] + (f":{options}" if options else ""),
        runs=table,
        convergence=convergence,
    )


def _run_study(study: Mapping[str, Any], user_code: UserCode, out: Path | None, jobs: int) -> None:
    refuse_while_spawning()
    jobs = _integer("jobs", jobs)
    try:
        if jobs > 1:
            run_on_workers(study, user_code, jobs)
        else:
            with Session() as session:
                user_code.serve(session.channel, session.request({"study": study}))
    except BaseException as error:
        if out is not None and os.path.isdir(study["out"]):
            add_note(error, f"The runs that were finished are kept in {os.fspath(out)}.")
        raise


def _folder(out: Path | None) -> contextlib.AbstractContextManager[str]:
    if out is None:
        return tempfile.TemporaryDirectory(prefix="binzoa-")
    if not os.fspath(out):
        raise ValueError("out is empty: name a folder, or give None to save nothing")
    return contextlib.nullcontext(os.path.abspath(out))  # the user's code may change the working directory


def _version(stack: contextlib.ExitStack, function: object, given: str | None, out: Path | None) -> str:
    if given is not None:
        return str(given)
    if out is None:
        return "unsaved"
    return stack.enter_context(version_of(function))


def _by_name(function: Algorithm | Mapping[str, Algorithm], name: str | None) -> dict[str, Algorithm]:
    if isinstance(function, Mapping):
        if name is not None:
            raise TypeError("name applies only to a single function: in a dict, the keys are the names")
        algorithms = dict(function)
    else:
        algorithms = {_name_of(function) if name is None else name: function}
    for key, algorithm in algorithms.items():
        if not callable(algorithm):
            raise TypeError(f"{algorithm!r:.100} is not a function: give built-in algorithms in beside=")
        if not isinstance(key, str) or key == "<lambda>":
            raise TypeError(f"{key!r} is not a valid algorithm name: give name=, or a dict of functions by name")
    return algorithms


def _name_of(function: object) -> str:
    while isinstance(function, functools.partial):
        function = function.func
    return str(getattr(function, "__name__", type(function).__name__))


def _settings(runs: int, evaluations: int, population: int, seed: int, stop: bool, replace: bool) -> dict[str, Any]:
    return {
        "language": "python",
        "runs": _integer("runs", runs),
        "evaluations": _integer("evaluations", evaluations),
        "population": _integer("population", population),
        "seed": _integer("seed", seed, least=-2**63),
        "stop_at_optimum": bool(stop),
        "replace": bool(replace),
    }


def _integer(name: str, value: Any, least: int = 1) -> int:
    """Accept a float such as 1e4 too, because budgets are often written that way."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or value % 1 != 0:
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    whole = math.floor(value)
    if whole < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    if whole >= 2**63:
        raise ValueError(f"{name} must be below 2**63, not {value}")
    return int(whole)


def _texts(name: str, given: Path | Iterable[Path]) -> list[str]:
    listed = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    texts = []
    for each in listed:
        if not isinstance(each, (str, os.PathLike)):
            raise TypeError(f"{name} takes names, not {each!r:.100}")
        texts.append(os.fspath(each))
    return texts
