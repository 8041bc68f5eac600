import pathlib

import numpy
import pytest
from samples import CAPACITY, VALUES, WEIGHTS, every_solution, knapsack_file, labelled_rows, optimum, table_file

import binzoa


def test_solve_matches_enumeration_on_arrays_and_files():
    packing = binzoa.solve(values=VALUES, weights=WEIGHTS.tolist(), capacity=CAPACITY, time_limit=60)
    assert packing.optimal
    assert packing.value == packing.bound == VALUES[packing.items].sum() == optimum()
    assert packing.weight == WEIGHTS[packing.items].sum() <= packing.capacity == CAPACITY
    assert binzoa.solve(pathlib.Path(knapsack_file("-items.json"))) == packing


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("constraints", [1, 2, 3, 11, 12])
def test_solve_matches_enumeration_with_several_constraints(constraints):
    weights = numpy.random.default_rng(constraints).integers(0, 400, (constraints, len(VALUES))) / 8
    capacities = weights.sum(axis=1) // 2 + 0.125
    solutions = every_solution(len(VALUES))
    packing = binzoa.solve(values=VALUES, weights=weights, capacity=capacities)
    assert packing.optimal
    assert packing.value == VALUES[packing.items].sum()
    assert packing.value == (solutions @ VALUES)[(solutions @ weights.T <= capacities).all(axis=1)].max()
    assert packing.weight == weights[:, packing.items].sum(axis=1).tolist()
    assert packing.capacity == capacities.tolist()


def test_solve_leaves_out_a_negative_value():
    with pytest.warns(UserWarning, match="negative"):
        assert binzoa.solve(values=[-1, 7, 5, 5], weights=[0, 6, 5, 5], capacity=10).items == [2, 3]
    with pytest.warns(UserWarning, match="negative"):
        packing = binzoa.solve(values=[-1, 7, 5, 5], weights=[[0, 6, 5, 5], [0, 1, 2, 2]], capacity=[10, 4])
    assert (packing.items, packing.weight) == ([2, 3], [10, 4])


def test_solve_takes_decimals_as_they_print():
    packing = binzoa.solve(values=[1, 1, 1.5], weights=numpy.array([0.1, 0.2, 0.3], "f4"), capacity=0.3)
    assert (packing.items, packing.weight) == ([0, 1], 0.3)
    assert binzoa.solve(values=[1.125, 2e-05], weights=[1.125, 1.125], capacity=1.125).value == 1.125


def test_solve_takes_random_floats_when_told_how_to_round():
    values, weights = numpy.random.default_rng(1).random((2, 300))
    with pytest.raises(binzoa.Error, match="^the arrays.* with round=N"):
        binzoa.solve(values=values, weights=weights, capacity=10)
    packing = binzoa.solve(values=values, weights=weights, capacity=10, round=6)
    assert packing.value == pytest.approx(values[packing.items].sum(), abs=1e-4)


def test_solve_names_items_and_takes_flags():
    pathlib.Path("trip.csv").write_text("name,a,b\ntent,4.5,120\nstove,4,50\nçay,1,9\n", encoding="utf-8")
    assert binzoa.solve("trip.csv", capacity=7.5, weight_column=1, profit_column="b").items == ["tent", "çay"]


@pytest.mark.parametrize("arguments, message", [
    (dict(values=[1, 2], weights=[1], capacity=1), "2 values and 1 weights"),
    (dict(values=[1, numpy.nan], weights=[1, 1], capacity=1), r"values\[1\] is nan"),
    (dict(values=[[1]], weights=[1], capacity=1), r"shape \(1, 1\)"),
    (dict(values=[1, 1], weights=[1, -1], capacity=1), "line 2"),
    (dict(values=[1, 1, 1], weights=[[1, 2]] * 3, capacity=[1, 2]), r"shape \(2, 3\).*transpose"),
    (dict(values=[1, 1], weights=[1, 2], capacity=[1, 2]), "a row for each capacity"),
    (dict(values=[1, 1], weights=[[1, 2], [-1, 2]], capacity=[1, 2]), r"weights\[1, 0\] is negative"),
    (dict(values=[1], weights=[1]), "capacity="),
    (dict(source=[1, 2]), "values= and weights="),
    (dict(source="missing.csv"), "missing.csv"),
    (dict(source="missing.csv", shet="a"), 'did you mean "sheet="'),
])
def test_solve_refuses(arguments, message):
    with pytest.raises((binzoa.Error, TypeError, ValueError), match=message):
        binzoa.solve(**arguments)


def test_select_finds_the_columns_that_tell_the_class(need):
    data, classes = labelled_rows()
    from_arrays = binzoa.select(data, classes, evaluations=200, jobs=1)
    assert from_arrays.features == [1, 4]
    assert from_arrays.times_chosen[1] == from_arrays.folds
    assert from_arrays.test_accuracy > 0.95 > from_arrays.no_features_accuracy
    from_file = binzoa.select(table_file(), label=6, evaluations=200)
    assert from_file.features == ["b", "e"]
    assert from_file.test_accuracy == from_arrays.test_accuracy

    frame = need("pandas").DataFrame(data, columns=["class", 'size, "cm"', "c", "d", "ağırlık", "f"])
    frame.iloc[3, 2] = numpy.nan
    with pytest.warns(UserWarning, match="missing values"):
        from_frame = binzoa.select(frame, numpy.array(["no", "yes"])[classes], evaluations=200, ignore=["d", 5])
    assert from_frame.features == ['size, "cm"', "ağırlık"]
    assert list(from_frame.times_chosen) == ["class", 'size, "cm"', "c", "ağırlık"]


def test_a_position_is_never_taken_for_a_heading():
    numpy.savetxt("table.csv", numpy.column_stack(labelled_rows()), "%g", ",", header="7,6,5,4,3,2,1", comments="")
    assert binzoa.select("table.csv", label=6, ignore=[0], header="yes", evaluations=100).features == ["6", "3"]
    pathlib.Path("items.csv").write_text("name;3;2\na;1,5;3\nb;2,25;4\nc;1000,5;9\n")
    assert binzoa.solve("items.csv", capacity=3.125, weight_column=1, profit_column=2).items == ["b"]


def test_advice_is_in_keywords_and_counts_from_0():
    data, classes = labelled_rows()
    data[:, 2] = classes
    with pytest.warns(UserWarning, match='^the data.*"x2".* give ignore=2$'):
        binzoa.select(data, classes, evaluations=20)


def test_select_refuses():
    data, classes = labelled_rows()
    with pytest.raises(ValueError, match=r"80 rows, but the classes have the shape \(79,\)"):
        binzoa.select(data, classes[1:])
    with pytest.raises(TypeError, match="label="):
        binzoa.select(data)
    with pytest.raises(binzoa.Error, match="looks continuous"):
        binzoa.select(data, label=0)


def test_a_folder_without_results_is_named():
    for call in binzoa.results, binzoa.report:
        with pytest.raises(binzoa.Error, match="nowhere"):
            call("nowhere")
