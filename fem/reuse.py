"""Ladder steps that differ only in their contact share their bodies, factors included."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from functools import wraps
from threading import Lock
from typing import ParamSpec

from verifem.fem.body import Body

Inputs = ParamSpec("Inputs")

_MOST_UNKNOWNS = 80_000  # Of all that are kept, which then take under 0.2 GB.
_LOCK = Lock()
_SHELVES: list[dict[Hashable, Body]] = []


@contextmanager
def reusing_bodies() -> Iterator[None]:
    """For one analysis. Outside of it, nothing is kept."""
    _SHELVES.append({})
    try:
        yield
    finally:
        _SHELVES.pop()


def reusable(make: Callable[Inputs, Body]) -> Callable[Inputs, Body]:
    """For a function whose arguments, all hashable, settle the body. The oldest goes first."""

    @wraps(make)
    def kept(*arguments: Inputs.args, **named: Inputs.kwargs) -> Body:
        key, shelf = (make, arguments, *named.items()), next(iter(_SHELVES), {})
        body = shelf.get(key) or make(*arguments, **named)
        if body.unknowns <= _MOST_UNKNOWNS:
            with _LOCK:
                shelf[key] = body
                while sum(each.unknowns for each in shelf.values()) > _MOST_UNKNOWNS:
                    del shelf[next(iter(shelf))]
        return body

    return kept
