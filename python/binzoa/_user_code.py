"""Calling the user's code whenever the program asks for it."""

from __future__ import annotations

import contextlib
import json
import math
import random
import struct
from dataclasses import dataclass, field
from typing import Callable, Iterator, Mapping

import numpy
from numpy.typing import NDArray

from . import _channel
from ._errors import ConnectionLost, add_note
from ._run import Run, perform

Algorithm = Callable[[Run], object]
Objective = Callable[[NDArray[numpy.bool_]], object]

_VALUE = struct.Struct("<d")


@dataclass
class UserCode:
    """The user's algorithms by name, or their objective."""

    algorithms: Mapping[str, Algorithm] = field(default_factory=dict)
    objective: Objective | None = None

    def serve(self, channel: _channel.Channel, message: tuple[int, bytes]) -> None:
        """Answer a message, and all that follow it until the study is finished."""
        kind, body = message
        while kind != _channel.FINISHED:
            if kind == _channel.OBJECTIVE and self.objective is not None:
                kind, body = channel.ask(_channel.VALUE, _VALUE.pack(_value(self.objective, body)))
            elif kind == _channel.RUN:
                info = json.loads(body)
                with _seeded(info["seed"]):
                    perform(self.algorithms[info["algorithm"]], info, channel)
                kind, body = channel.ask(_channel.END)
            else:
                raise ConnectionLost(f"the program sent an unexpected message, of kind {chr(kind)!r}")


@contextlib.contextmanager
def _seeded(seed: int) -> Iterator[None]:
    """Seed the global generators, which libraries such as DEAP use, and which forked workers would share."""
    python_state = random.getstate()
    numpy_state = numpy.random.get_state(legacy=False)
    random.seed(seed)
    numpy.random.seed(seed)
    try:
        yield
    finally:
        random.setstate(python_state)
        numpy.random.set_state(numpy_state)


def _value(objective: Objective, bits: bytes) -> float:
    try:
        return _as_number(objective(numpy.frombuffer(bits, numpy.bool_).copy()))
    except Exception as error:
        add_note(error, f"The objective was given the bits {''.join(map(str, bits))}.")
        raise


def _as_number(returned: object) -> float:
    if isinstance(returned, (float, int)):
        value = float(returned)
    else:
        array = numpy.asarray(returned)
        convertible = array.dtype.kind in "biuf" or array.dtype.kind == "O" and hasattr(returned, "__float__")
        if array.size != 1 or not convertible:
            raise TypeError(f"the objective must return one real number, not {returned!r:.200}")
        value = float(array.item())
    if math.isnan(value):
        raise ValueError("the objective returned NaN")
    if math.isinf(value):
        raise ValueError(f"the objective returned {value}, but a score must be finite so that the runs can be "
                         "averaged: return a finite penalty, ideally one that grows with the constraint violation")
    return value
