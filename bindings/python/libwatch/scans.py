"""The four scans of watch_scan.h, for any backtracking search.

A list is a size and a test of an index. The test must be monotone: what is unacceptable at a node
of the search stays so below it. Under "restore", backtracking must put the cursor back.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Optional, get_args

from . import _native
from .errors import ArgumentError

__all__ = ["KINDS", "Cursor", "Kind", "Scan", "move", "take"]

Kind = Literal["nostate", "restore", "circular", "middleout"]
KINDS: tuple[Kind, ...] = get_args(Kind)


@dataclass
class Cursor:
    """All that a scan remembers of one list. Only Middle-Out goes backward."""

    position: int = 0
    backward: bool = False


Scan = Callable[[int, Callable[[int], bool], Cursor], Optional[int]]
"""What Solver.set_scan takes: `take` without its first argument."""


def move(kind: Kind, size: int, acceptable: Callable[[int], object], cursor: Cursor) -> int | None:
    """For one watch, at the cursor, that is lost: moves it, and returns its index or None."""
    return _scan(False, kind, size, acceptable, cursor)


def take(kind: Kind, size: int, acceptable: Callable[[int], object], cursor: Cursor) -> int | None:
    """For several watches: the index of an acceptable one of the unwatched elements, or None.

    The caller must put the lost element in the place of the one that is found.
    """
    return _scan(True, kind, size, acceptable, cursor)


def _scan(
    takes: bool, kind: Kind, size: int, acceptable: Callable[[int], object], cursor: Cursor
) -> int | None:
    if kind not in KINDS:
        raise ArgumentError(f"a scan is one of {', '.join(KINDS)}, not {kind!r}")
    found, cursor.position, cursor.backward = _native.scan(
        takes, KINDS.index(kind), size, acceptable, cursor.position, cursor.backward
    )
    return None if found < 0 else found
