"""Tells the caller how far a read is, often enough that a long one is not taken for a hang."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from time import monotonic
from typing import TypeVar

Progress = Callable[[int, int], object]
T = TypeVar("T")

STEPS = 1000
_LOADING = 0.6  # The share of the work that is put down to loading the rows. The rest is their analysis.
_SECONDS = 0.25
_BATCH = 20_000


class Cancelled(BaseException):
    """Carries an exception from the caller's function past libraries that would take it for a fault in the file."""

    def __init__(self, reason: Exception) -> None:
        self.reason = reason


class Pace:
    """Reports steps out of `STEPS`. They never fall, and reach the end only when the series is ready."""

    def __init__(self, progress: Progress | None = None) -> None:
        self._progress = progress
        self._share = 0.0
        self._last = monotonic()

    def loaded(self, done: int, size: int) -> None:
        """So many of the file's bytes have been read."""
        self._report(max(self._share, _LOADING * done / size))

    def tick(self) -> None:
        """Work of unknown length goes on: now and then, report a little of what is left as done."""
        if self._progress and monotonic() - self._last >= _SECONDS:
            self._report(self._share + (0.99 - self._share) / 100)

    def over(self, items: Iterable[T]) -> Iterator[T]:
        """The same items, with a tick between batches of them."""
        rest = iter(items)

        def batches() -> Iterator[list[T]]:
            while batch := list(islice(rest, _BATCH)):
                self.tick()
                yield batch

        return chain.from_iterable(batches()) if self._progress else rest

    def finish(self) -> None:
        self._report(1.0)

    def _report(self, share: float) -> None:
        self._share, self._last = share, monotonic()
        if self._progress:
            try:
                self._progress(int(share * STEPS), STEPS)
            except Exception as error:
                raise Cancelled(error) from None
