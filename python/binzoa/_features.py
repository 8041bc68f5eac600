"""Feature selection on one table."""

from __future__ import annotations

import csv
import json
import os
import tempfile
from dataclasses import dataclass, field
from typing import Any, Iterable, Mapping, Sequence

import numpy
from numpy.typing import ArrayLike, NDArray

from ._flags import column_flag
from ._program import command
from ._results import Path

_COLUMN_LISTS = ("ignore", "keep", "categorical")


@dataclass(frozen=True)
class Selection:
    """The result of ``select``. Accuracies are fractions from 0 to 1.

    Attributes:
        features: The headings of the selected columns or, without headings, their positions counting from 0.
        test_accuracy: The accuracy on unseen rows, by nested cross-validation. This is the one to report.
        search_accuracy: The accuracy during the search, which is an optimistic estimate.
        all_features_accuracy: The test accuracy with all features.
        greedy_forward_accuracy: The test accuracy of greedy forward selection.
        no_features_accuracy: The test accuracy of always predicting the majority class.
        times_chosen: For each feature, in how many of the ``folds`` cross-validation folds it was selected.
    """

    features: list[Any]
    test_accuracy: float
    search_accuracy: float
    all_features_accuracy: float
    greedy_forward_accuracy: float
    no_features_accuracy: float
    folds: int = field(repr=False)
    times_chosen: dict[Any, int] = field(repr=False)


def select(
    data: Path | ArrayLike,
    classes: ArrayLike | None = None,
    *,
    label: str | int | None = None,
    **options: object,
) -> Selection:
    """Select the features with which a k-nearest-neighbours classifier best predicts the classes.

    Args:
        data: A file, the name of a benchmark table, a 2-D array or a DataFrame. NaN marks a missing value.
        classes: The class of each row of an array or a DataFrame.
        label: Instead of ``classes``, the class column of ``data``: a heading, or a position counting from 0.
        options: The flags of ``binzoa select``, such as ``evaluations=1000``, ``k=3`` or ``ignore=["ward"]``.
    """
    if isinstance(data, (str, os.PathLike)):
        if classes is not None:
            raise TypeError("the classes must be a column of the file: name that column with label=")
        return _ask(os.fspath(data), label, options, None)
    if (classes is None) == (label is None):
        raise TypeError("give either the classes, or the column that contains them as label=")
    keys, columns = _split(data)
    headings = [key if isinstance(key, str) else f"x{i}" for i, key in enumerate(keys)]
    if classes is not None:
        given = numpy.asarray(classes)
        if given.shape != columns[0].shape:
            raise ValueError(f"there are {len(columns[0])} rows, but the classes have the shape {given.shape}")
        label = "class"
        while label in headings:
            label += "_"
        headings.append(label)
        columns.append(given)
    with tempfile.TemporaryDirectory(prefix="binzoa-") as folder:
        path = os.path.join(folder, "data.csv")
        with open(path, "w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(headings)
            writer.writerows(zip(*map(_cells, columns)))
        return _ask(path, label, {**options, "header": "yes", "decimal": "point"}, keys)


def _split(data: Any) -> tuple[list[Any], list[NDArray[Any]]]:
    """Return the keys of a table's columns, and the columns, each of its own type."""
    if hasattr(data, "iloc") and hasattr(data, "columns"):
        keys = [key if isinstance(key, str) else i for i, key in enumerate(data.columns)]
        columns = [data.iloc[:, i].to_numpy() for i in range(len(keys))]
    else:
        array = numpy.asarray(data)
        if array.ndim != 2:
            raise ValueError(f"the data must have the shape (rows, features), not {array.shape}")
        keys = list(range(array.shape[1]))
        columns = list(array.T)
    if not columns:
        raise ValueError("the data has no columns")
    return keys, columns


def _cells(column: NDArray[Any]) -> list[str]:
    if column.dtype.kind == "b":
        column = column.astype(int)
    texts = ("?" if cell is None else str(cell) for cell in column)
    return ["?" if text in ("nan", "<NA>", "NaT") else text for text in texts]


def _ask(source: str, label: str | int | None, options: Mapping[str, object], keys: Sequence[Any] | None) -> Selection:
    flags = {**options, "label": column_flag(label), "json": True}
    for name in _COLUMN_LISTS:
        if flags.get(name) is not None:
            flags[name] = _column_list(flags[name])
    answer = json.loads(command("select", [source], flags, "" if keys is None else "the data, under a header line"))
    key_of = {}
    times_chosen = {}
    for candidate in answer["candidates"]:
        feature = candidate["feature"]
        position = candidate["column"] - 1
        if keys is not None:
            key_of[feature] = keys[position]
        else:
            key_of[feature] = feature if isinstance(feature, str) else position
        times_chosen[key_of[feature]] = candidate["times_chosen"]
    return Selection(
        features=[key_of[feature] for feature in answer["features"]],
        test_accuracy=float(answer["test_accuracy"]),
        search_accuracy=float(answer["search_accuracy"]),
        all_features_accuracy=float(answer["all_features_accuracy"]),
        greedy_forward_accuracy=float(answer["greedy_forward_accuracy"]),
        no_features_accuracy=float(answer["no_features_accuracy"]),
        folds=answer["folds"],
        times_chosen=times_chosen,
    )


def _column_list(given: object) -> str | None:
    """Format a list of columns for a flag, as one row of CSV."""
    columns = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    quoted = ['"' + str(column_flag(column)).replace('"', '""') + '"' for column in columns]
    return ",".join(quoted) or None
