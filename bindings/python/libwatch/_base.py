"""What all parts of Solver share: the handle, and its options, statistics, limits and callbacks."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from operator import index
from time import process_time
from typing import TypeVar, Union

from . import _native, scans
from .errors import ProofError

OptionValue = Union[str, int, "os.PathLike[str]"]
_Answer = TypeVar("_Answer")

# As native.h counts them.
_CONFLICTS, _DECISIONS, _PROPAGATIONS, _TICKS = range(4)
_ON_TERMINATE, _ON_LEARN, _ON_FIXED, _ON_SCAN, ON_STEP, _ON_EXPORT, _ON_IMPORT = range(7)


class Base:
    _handle: _native.Handle
    _use_timer = False
    _is_traced = False
    _keeps_proof = False
    _last_seconds = 0.0
    _all_seconds = 0.0

    # ---- Options and statistics ----

    def configure(self, parameters: Mapping[str, OptionValue]) -> None:
        """Sets options by name, in the order given."""
        for name, value in parameters.items():
            text = value if isinstance(value, (str, os.PathLike)) else f"{index(value):d}"
            self._handle.set_option(name, os.fsencode(text))

    def get_options(self) -> dict[str, str]:
        """The value of every option, as text."""
        return {name: os.fsdecode(self._handle.get_option(name)) for name in _native.option_names()}

    def accum_stats(self) -> dict[str, int]:
        """Every statistic, PySAT's restarts, conflicts, decisions and propagations among them."""
        return {name: self._handle.get_statistic(name) for name in _native.statistic_names()}

    def nof_vars(self) -> int:
        """The highest variable that has been mentioned."""
        return self._handle.highest_variable()

    def nof_clauses(self) -> int:
        """How many clauses have been added."""
        return self._handle.get_statistic("clauses")

    def time(self) -> float:
        """With use_timer, the process's CPU seconds during the last search."""
        return self._last_seconds

    def time_accum(self) -> float:
        """With use_timer, the process's CPU seconds during all searches."""
        return self._all_seconds

    def _timed(self, search: Callable[..., _Answer], *arguments: object) -> _Answer:
        if not self._use_timer:
            return search(*arguments)
        start = process_time()
        answer = search(*arguments)
        self._last_seconds = process_time() - start
        self._all_seconds += self._last_seconds
        return answer

    def _refuse_under_proof(self, what: str) -> None:
        """The library would refuse too, but with a final error."""
        option = self._handle.get_option
        if self._is_traced or self._keeps_proof or option("proof") or option("calls"):
            raise ProofError(f"a proof or a log of calls cannot show {what}")

    # ---- Limits ----

    def conf_budget(self, budget: int = -1) -> None:
        """Limits the conflicts of the next limited search. 0 or less lifts the limit."""
        self._handle.set_budget(_CONFLICTS, budget)

    def dec_budget(self, budget: int = -1) -> None:
        """Like conf_budget, for decisions."""
        self._handle.set_budget(_DECISIONS, budget)

    def prop_budget(self, budget: int = -1) -> None:
        """Like conf_budget, for propagations."""
        self._handle.set_budget(_PROPAGATIONS, budget)

    def tick_budget(self, budget: int = -1) -> None:
        """Like conf_budget, for ticks, which follow time most closely."""
        self._handle.set_budget(_TICKS, budget)

    def interrupt(self) -> None:
        """Stops this search and all later ones until clear_interrupt. Any thread may call it."""
        self._handle.set_interrupted(True)

    def clear_interrupt(self) -> None:
        """Lets searches run again."""
        self._handle.set_interrupted(False)

    # ---- Callbacks, which None unsets ----

    def set_terminate(self, callback: Callable[[], object] | None) -> None:
        """Has every search ask, about once a millisecond, whether to stop."""
        self._handle.set_callback(_ON_TERMINATE, callback)

    def set_learn(
        self, callback: Callable[[list[int]], object] | None, max_length: int = 2**31 - 1
    ) -> None:
        """Reports each learned clause of at most max_length literals."""
        self._handle.set_callback(_ON_LEARN, callback, max_length)

    def set_fixed(self, callback: Callable[[int], object] | None) -> None:
        """Reports each literal that the search finds to follow from the clauses, once."""
        self._handle.set_callback(_ON_FIXED, callback)

    def set_scan(self, scan: scans.Scan | None) -> None:
        """Puts a function in the place of the option `scan`."""
        self._handle.set_callback(_ON_SCAN, _adapt_scan(scan) if callable(scan) else scan)

    # ---- Many solvers on one formula ----

    def diversify(self, number: int) -> None:
        """Sets options so that solvers with different numbers search differently. 0 sets none."""
        self._handle.diversify(number)

    def set_export(
        self, callback: Callable[[list[int], int], object] | None, max_length: int = 2**31 - 1
    ) -> None:
        """Reports derived clauses of at most max_length literals, each with its glue (LBD)."""
        self._handle.set_callback(_ON_EXPORT, callback, max_length)

    def set_import(self, callback: Callable[[], tuple[Iterable[int], int] | None] | None) -> None:
        """Has a hard search ask now and then for a clause and its glue, until it gets None.

        The clause must follow from this solver's formula. A glue of 0 or less means unknown.
        """
        self._handle.set_callback(_ON_IMPORT, callback)


def _adapt_scan(scan: scans.Scan) -> Callable[..., object]:
    def call(
        handle: _native.Handle, size: int, position: int, backward: bool
    ) -> tuple[bool, int, int, bool]:
        cursor = scans.Cursor(position, backward)
        found = scan(size, handle.acceptable, cursor)
        return found is not None, found or 0, cursor.position, cursor.backward

    return call
