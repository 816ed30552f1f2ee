"""Running many searches side by side, so that the kernel gets their trials in one batch.

A search is a generator, written for one row. It yields the requests that it needs answered, goes
on when they are, and returns its result.
"""

from collections.abc import Generator, Iterable
from typing import Any, TypeVar

from steentoets_core.method.top_layer.kernel import Request, answer

T = TypeVar("T")
Search = Generator[list[Request], None, T]


def together(searches: Iterable[Search[T]]) -> Search[list[T]]:
    """One search that advances all of `searches` in step, and returns their results in order."""
    running = list(enumerate(searches))
    results: list[Any] = [None] * len(running)
    while running:
        requests: list[Request] = []
        waiting = []
        for entry in running:
            try:
                requests += next(entry[1])
                waiting.append(entry)
            except StopIteration as stop:
                results[entry[0]] = stop.value
        running = waiting
        if requests:
            yield requests
    return results


def run(searches: Iterable[Search[T]]) -> list[T]:
    """Their rows must have the same rules."""
    combined = together(searches)
    while True:
        try:
            requests = next(combined)
        except StopIteration as stop:
            results: list[T] = stop.value
            return results
        answer(requests)
