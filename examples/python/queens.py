"""libwatch from Python through ctypes: queens that do not attack each other.

Usage: python3 queens.py [PATH_OF_THE_SHARED_LIBRARY]
"""

from __future__ import annotations

import ctypes
import ctypes.util
import sys
from collections.abc import Callable, Sequence
from contextlib import closing
from ctypes import POINTER, c_bool, c_char_p, c_int, c_int32, c_size_t, c_void_p
from itertools import combinations, product

SAT, UNSAT = 10, 20
TERMINATE = ctypes.CFUNCTYPE(c_int, c_void_p)


def load(path: str) -> ctypes.CDLL:
    """Declares each call. Without that, ctypes would cut the handle to an int."""
    library = ctypes.CDLL(path)

    def declare(name: str, result: type | None, *arguments: type) -> None:
        function = getattr(library, name)
        function.restype = result
        function.argtypes = arguments

    declare("watch_new", c_void_p)
    declare("watch_release", None, c_void_p)
    declare("watch_error", c_int, c_void_p)
    declare("watch_error_message", c_char_p, c_void_p)
    declare("watch_add_clause", c_int, c_void_p, POINTER(c_int32), c_size_t)
    declare("watch_assume", c_int, c_void_p, c_int32)
    declare("watch_set_terminate", None, c_void_p, c_void_p, TERMINATE)
    declare("watch_solve", c_int, c_void_p)
    declare("watch_value", c_int32, c_void_p, c_int32)
    declare("watch_failed", c_bool, c_void_p, c_int32)
    return library


class Solver:
    """A handle, which must be closed. The library's errors become exceptions."""

    def __init__(self, library: ctypes.CDLL) -> None:
        self._library = library
        self._handle: int | None = library.watch_new()
        self._terminate: object = None

    def close(self) -> None:
        self._library.watch_release(self._handle)
        self._handle = None

    def _check(self, status: int) -> None:
        if status:
            raise RuntimeError(self._library.watch_error_message(self._handle).decode())

    def add_clause(self, literals: Sequence[int]) -> None:
        array = (c_int32 * len(literals))(*literals)
        self._check(self._library.watch_add_clause(self._handle, array, len(array)))

    def stop_when(self, is_time: Callable[[], bool]) -> None:
        # The library keeps only the address, so the object must be kept alive here.
        self._terminate = TERMINATE(lambda context: is_time())
        self._library.watch_set_terminate(self._handle, None, self._terminate)

    def solve(self, assumptions: Sequence[int] = ()) -> bool | None:
        """Whether there is a model, or None if the solve was stopped."""
        for literal in assumptions:
            self._check(self._library.watch_assume(self._handle, literal))
        result = self._library.watch_solve(self._handle)
        if result in (SAT, UNSAT):
            return bool(result == SAT)
        self._check(self._library.watch_error(self._handle))
        return None

    def is_true(self, literal: int) -> bool:
        return bool(self._library.watch_value(self._handle, literal) == literal)

    def is_in_core(self, literal: int) -> bool:
        return bool(self._library.watch_failed(self._handle, literal))


SIZE = 6


def queen(row: int, column: int) -> int:
    return 1 + row * SIZE + column


def add_rules(solver: Solver) -> None:
    for row in range(SIZE):
        solver.add_clause([queen(row, column) for column in range(SIZE)])
    for one, other in combinations(product(range(SIZE), repeat=2), 2):
        down, across = other[0] - one[0], other[1] - one[1]
        if down == 0 or across == 0 or down == abs(across):
            solver.add_clause([-queen(*one), -queen(*other)])


def main() -> None:
    path = sys.argv[1] if len(sys.argv) > 1 else ctypes.util.find_library("watch")
    if path is None:
        sys.exit("libwatch is not installed; give the path of the shared library")
    with closing(Solver(load(path))) as solver:
        add_rules(solver)
        print("second square:", solver.solve([queen(0, 1)]))
        for row in range(SIZE):
            squares = [queen(row, column) for column in range(SIZE)]
            print("".join("Q" if solver.is_true(square) else "." for square in squares))
        print("corner:", solver.solve([queen(0, 0)]))
        print("the corner is to blame:", solver.is_in_core(queen(0, 0)))
        solver.stop_when(lambda: True)
        print("stopped:", solver.solve())


if __name__ == "__main__":
    main()
