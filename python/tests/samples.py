"""A knapsack whose numbers the tests know, and the simplest of algorithms."""

import json
import pathlib

import numpy

WEIGHTS = numpy.array([23, 31, 29, 44, 53, 38, 63, 85, 89, 82, 17, 41])
VALUES = numpy.array([92, 57, 49, 68, 60, 43, 67, 84, 87, 72, 20, 55])
CAPACITY = 200
SMALL = "gen:uncorrelated:24:1"


def knapsack_file(name="items.json"):
    items = {"capacity": CAPACITY, "weights": WEIGHTS.tolist(), "values": VALUES.tolist()}
    pathlib.Path(name).write_text(json.dumps(items))
    return name


def every_solution(bits):
    return (numpy.arange(2**bits)[:, None] >> numpy.arange(bits)) & 1 == 1


def optimum():
    solutions = every_solution(len(WEIGHTS))
    return (solutions @ VALUES)[solutions @ WEIGHTS <= CAPACITY].max()


def labelled_rows(rows=80):
    """Only the columns 1 and 4 tell the class."""
    data = numpy.random.default_rng(1).uniform(-1, 1, (rows, 6)).round(3)
    data[:, [1, 4]] += numpy.sign(data[:, [1, 4]])
    return data, (data[:, 1] * data[:, 4] > 0).astype(int)


def table_file():
    header = "a,b,c,d,e,f,class"
    numpy.savetxt("table.csv", numpy.column_stack(labelled_rows()), "%g", ",", header=header, comments="")
    return "table.csv"


def random_search(run):
    rng = numpy.random.default_rng(run.seed)
    while True:
        run.evaluate(rng.random((7, run.dimension)) < 0.5)


def assert_same_columns(got, want):
    assert list(got) == list(want)
    for name in want:
        numpy.testing.assert_array_equal(got[name], want[name], name)
