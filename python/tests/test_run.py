import copy
import json
import os
import pathlib
import random
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest
from samples import (CAPACITY, SMALL, VALUES, WEIGHTS, assert_same_columns, every_solution, knapsack_file, optimum,
                     random_search, table_file)

import binzoa
from binzoa._program import find_program


def repair(bits, refill):
    bits = bits.copy()
    order = numpy.argsort(-VALUES / WEIGHTS)
    for item in order[::-1]:
        if bits @ WEIGHTS > CAPACITY:
            bits[item] = False
    for item in order if refill else []:
        bits[item] |= bits @ WEIGHTS + WEIGHTS[item] <= CAPACITY
    return bits


@pytest.mark.parametrize("constraint", ["reject", "drop", "repair"])
def test_scores_repairs_and_curve_match_enumeration(constraint):
    solutions = every_solution(len(WEIGHTS))[::-1]
    given = solutions.copy()
    seen = {}

    def enumerate_all(run):
        seen.update(scores=run.evaluate(given), repaired=run.repaired, spent=run.spent)

    rows = binzoa.run(enumerate_all, instances=knapsack_file(), runs=1, evaluations=len(solutions),
                      constraint=constraint, out="out")
    repaired = solutions
    if constraint != "reject":
        repaired = numpy.array([repair(bits, constraint == "repair") for bits in solutions])
    scores = (repaired @ VALUES) * (repaired @ WEIGHTS <= CAPACITY)
    assert (given == solutions).all()
    assert (seen["repaired"] == repaired).all()
    assert (seen["scores"] == scores).all()
    assert seen["spent"] == len(solutions)
    assert rows["best"] == rows["optimum"] == optimum()
    assert rows["solution"][0] == "".join("01"[int(bit)] for bit in repaired[scores.argmax()])
    records, firsts = numpy.unique(numpy.maximum.accumulate(scores), return_index=True)
    curve = binzoa.results("out", "convergence")
    assert curve["best"].tolist() == records.tolist()
    assert curve["evaluation"].tolist() == (firsts + 1).tolist()


def test_bits_may_come_in_any_form():
    def forms(run):
        batch = every_solution(12)[::97]
        scores = run.evaluate(batch)
        for form in batch.astype(int), batch.astype("f4"), batch.tolist(), numpy.asfortranarray(batch):
            assert (run.evaluate(form) == scores).all()
        one = run.evaluate(numpy.asfortranarray(batch)[5])
        assert type(one) is float and one == scores[5] == run.repaired @ VALUES
        assert run.evaluate(batch[:0]).shape == (0,)
        random_search(run)

    assert binzoa.run(forms, instances=knapsack_file(), runs=1, evaluations=300)["evaluations"] == 300


def test_the_budget_cuts_a_batch_and_passes_except_exception():
    answered = []

    def catching_exceptions(run):
        while True:
            try:
                answered.append(len(run.evaluate(numpy.ones((7, run.dimension)))))
            except Exception:
                pass

    assert binzoa.run(catching_exceptions, instances=SMALL, runs=1, evaluations=1e2)["evaluations"] == 100
    assert answered == [7] * 14


def test_a_library_may_wrap_the_end_and_a_bare_except_gets_a_warning():
    def wrapping(run):
        for _ in range(1100):
            try:
                random_search(run)
            except BaseException as end:
                last = end
        raise RuntimeError("the callback failed") from last

    with pytest.warns(UserWarning, match="bare `except:`"):
        assert binzoa.run(wrapping, instances=SMALL, runs=1, evaluations=10)["evaluations"] == 10


def test_a_run_stops_at_the_optimum_if_asked():
    rows = binzoa.run(random_search, instances=knapsack_file(), runs=3, evaluations=10**6, stop_at_optimum=True)
    assert (rows["best"] == optimum()).all()
    assert (rows["evaluations"] == rows["evaluations_to_best"]).all()


def test_returning_early_gets_a_warning_and_is_timed():
    def lazy(run):
        time.sleep(0.05)
        run.evaluate([0] * run.dimension)

    with pytest.warns(UserWarning, match="after 1 of its 50 evaluations") as caught:
        rows = binzoa.run(lazy, instances=SMALL, runs=2, evaluations=50, out="out")
    assert [warning.filename for warning in caught] == [__file__]
    assert rows["evaluations"].tolist() == [1, 1]
    assert (binzoa.results("out", "timings")["seconds"] >= 0.05).all()


def test_every_kind_of_problem_over_bits():
    pathlib.Path("sites.txt").write_text("3 2\n9 10\n9 20\n9 4\n1\n5 1 9\n1\n2 8 7\n")
    instances = [SMALL, "sites.txt", "gen:mknap:20:3:50:1", table_file() + ":problem=features:label=class"]
    facts = []

    def noting(run):
        facts.append((run.dimension, run.minimize, run.budget, run.population, run.number))
        random_search(run)

    rows = binzoa.run(noting, instances=instances, runs=2, evaluations=600, population=9, beside="EA", out="out")
    senses = (24, False), (3, True), (20, False), (6, True)
    assert sorted(facts) == sorted((*sense, 600, 9, number) for sense in senses for number in (1, 2))
    mine, ours = rows["best"].reshape(2, 4, 2)
    assert mine[1].tolist() == [17, 17]
    # Both exhaust the 64 subsets, so they agree only if each run has the same split for both.
    assert mine[3].tolist() == ours[3].tolist()
    measures = binzoa.results("out", "measures")
    assert measures["run"][measures["algorithm"] == "noting"].tolist() == \
        measures["run"][measures["algorithm"] == "EA"].tolist() != []


def test_algorithms_beside_give_the_runs_of_the_command(report):
    rows = binzoa.run({"A": random_search, "B": random_search}, beside=["binzoa4", "EA:start=greedy"],
                      instances=SMALL, runs=2, evaluations=60, seed=-3, out="out")
    assert rows["algorithm"].tolist() == ["A", "A", "B", "B", "BinZOA4", "BinZOA4", "EA", "EA"]
    flags = "--algorithm BinZOA4,EA --option start=greedy --constraint repair --runs 2 --evaluations 60 --seed=-3"
    printed = subprocess.check_output([find_program(), "run", "--json", "--instance", SMALL, *flags.split()])
    for row, line in zip(range(4, 8), printed.splitlines()):
        assert {name: column[row] for name, column in rows.items()} == json.loads(line)
    on_python = binzoa.results("out", "timings")["kernel"] == "python"
    assert on_python.tolist() == [True] * 4 + [False] * 4
    assert "Random" in report("out", reference="A")
    with pytest.raises(binzoa.Error, match="Nobody"):
        binzoa.report("out", reference="Nobody", control=False)


def drawing_from_globals(run):
    while True:
        run.evaluate(numpy.random.random(run.dimension) < random.random())


def test_processes_give_the_same_runs_even_with_global_generators():
    random.seed(5)
    numpy.random.seed(5)
    settings = dict(instances=["gen:uncorrelated:80:1", SMALL], runs=5, evaluations=20, beside="Random",
                    constraint="reject")
    alone = binzoa.run(drawing_from_globals, **settings)
    assert random.random() == random.Random(5).random()
    assert numpy.random.random() == numpy.random.RandomState(5).random()
    assert len(set(alone["solution"][:5])) == 5
    assert_same_columns(binzoa.run(drawing_from_globals, jobs=3, **settings), alone)


SPAWNING = """
    import multiprocessing, os, sys, numpy, binzoa

    def random_search(run):
        rng = numpy.random.default_rng(run.seed)
        while True:
            run.evaluate(rng.random((7, run.dimension)) < 0.5)

    if __name__ == "__main__" or sys.argv[1] == "unguarded":
        multiprocessing.set_start_method("spawn", force=True)
        def hidden(run):
            random_search(run)
        function = {"lambda": lambda run: random_search(run), "hidden": hidden}.get(sys.argv[1], random_search)
        binzoa.run(function, name="random_search", instances="gen:uncorrelated:24:1", runs=4, evaluations=30,
                   jobs=2, out="out")
"""


def test_spawned_processes_give_the_same_runs(script):
    spawning = script(SPAWNING, "guarded")
    assert spawning.finish() == 0, spawning.err
    assert_same_columns(binzoa.results("out"), binzoa.run(random_search, instances=SMALL, runs=4, evaluations=30))


@pytest.mark.parametrize("mistake", ["unguarded", "lambda", "hidden"])
def test_what_cannot_be_spawned_is_explained(script, mistake):
    spawning = script(SPAWNING, mistake)
    assert spawning.finish() == 1
    assert "needs a function at the top level" in spawning.err.split("binzoa.Error")[-1]


def test_copies_and_threads_share_the_budget():
    solutions = every_solution(12)[:400]

    def threaded(run):
        with ThreadPoolExecutor(4) as pool:
            scores = list(pool.map(copy.deepcopy(run).evaluate, solutions))
        assert scores == ((solutions @ VALUES) * (solutions @ WEIGHTS <= CAPACITY)).tolist()

    rows = binzoa.run(threaded, instances=knapsack_file(), runs=1, evaluations=400, constraint="reject")
    assert rows["evaluations"] == 400


def test_large_batches_and_long_solutions_and_a_change_of_folder():
    def changing_folder(run):
        os.chdir("..")
        random_search(run)

    rows = binzoa.run(changing_folder, instances="gen:uncorrelated:140000:1", runs=1, evaluations=15, out="out")
    assert len(rows["solution"][0]) == 140000


def test_pandas_takes_the_columns(need):
    rows = binzoa.run(random_search, name="007", instances=knapsack_file("=it's, ş.json"), runs=3, evaluations=20,
                      out="-o")
    frame = need("pandas").DataFrame(rows)
    assert frame.groupby(["algorithm", "instance"])["best"].count().to_dict() == {("007", "=it's, ş"): 3}
    summary = binzoa.results("-o", "summary")
    assert summary["mean"] == pytest.approx(frame["best"].mean())
    for table in rows, summary, binzoa.results("-o", "timings"), binzoa.results("-o", "convergence"):
        texts = {name for name, column in table.items() if column.dtype == object}
        assert texts <= {"study", "algorithm", "constraint", "options", "instance", "solution", "kernel"}


def test_deap(need):
    need("deap")
    from deap import algorithms, base, creator, tools

    creator.create("Fitness", base.Fitness, weights=(1.0,))
    creator.create("Individual", list, fitness=creator.Fitness)

    def genetic(run):
        toolbox = base.Toolbox()
        toolbox.register("evaluate", lambda individual: (run.evaluate(individual),))
        toolbox.register("mate", tools.cxTwoPoint)
        toolbox.register("mutate", tools.mutFlipBit, indpb=0.1)
        toolbox.register("select", tools.selTournament, tournsize=3)
        population = [creator.Individual(random.choices((0, 1), k=run.dimension)) for _ in range(run.population)]
        algorithms.eaSimple(population, toolbox, cxpb=0.7, mutpb=0.5, ngen=10**6, verbose=False)

    rows = binzoa.run(genetic, instances=knapsack_file(), runs=2, evaluations=800, constraint="reject", out="out")
    assert (rows["evaluations"] == 800).all()
    assert (rows["best"] >= 0.9 * optimum()).all()


@pytest.mark.parametrize("name", ["GA", "ga"])
def test_a_function_may_have_the_name_of_a_later_built_in(name):
    settings = dict(instances=SMALL, evaluations=30, runs=2)
    alone = binzoa.run(random_search, name=name, **settings)
    built_in = binzoa.run(random_search, beside="GA", out="built-in", **settings)
    both = binzoa.run(random_search, name=name, beside=["GA"], out="both", **settings)
    assert list(both["algorithm"]) == [name, name, "builtin/GA", "builtin/GA"]
    assert list(both["solution"]) == [*alone["solution"], *built_in["solution"][2:]]
    assert list(both["evaluations_to_best"]) == [*alone["evaluations_to_best"], *built_in["evaluations_to_best"][2:]]
    page = pathlib.Path(binzoa.report("both", "built-in", reference=name)[0]).read_text(encoding="utf-8")
    assert f"{name} (user" in page and "GA (binzoa)" in page and "builtin/GA" not in page


def test_the_built_in_runs_of_a_folder_are_not_taken_for_a_function_of_that_name():
    settings = dict(instances=SMALL, evaluations=30, runs=2, out="out")
    binzoa.run(random_search, beside="GA", **settings)
    with pytest.raises(binzoa.Error, match="runs of the built-in GA, but this study has a user's own GA"):
        binzoa.run({"random_search": random_search, "GA": random_search}, **settings)
