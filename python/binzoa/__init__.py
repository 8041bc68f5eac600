"""A benchmarking framework for binary metaheuristics that runs your own algorithm or objective.

Each call starts the binzoa program and communicates with it over a pipe. The manual is docs/python.md.
"""

from ._errors import Error
from ._features import Selection, select
from ._knapsack import Packing, solve
from ._results import report, results
from ._run import Run, transfers
from ._studies import Result, optimize, run

__all__ = [
    "Error",
    "Packing",
    "Result",
    "Run",
    "Selection",
    "optimize",
    "report",
    "results",
    "run",
    "select",
    "solve",
    "transfers",
]
