"""User propagators (IPASIR-UP), with the methods that PySAT gives them."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable

from ._base import Base
from .errors import StateError


class Propagator:
    """A part of the formula that is kept in Python. Override what the theory needs.

    Any object with these methods will do. If it also has has_clause(), that is asked before each
    add_clause(), whose empty list then means the empty clause.
    """

    is_lazy = False
    """Whether to call only check_model, and add_clause after a rejection. Read on connecting."""

    are_reasons_forgettable = False
    are_clauses_forgettable = False
    """Whether the solver may drop what provide_reason and add_clause return. Read each time."""

    def on_assignment(self, lit: int, fixed: bool = False) -> None:
        """An observed literal has become true; if it is fixed, for good."""

    def on_new_level(self) -> None:
        """A decision level begins."""

    def on_backtrack(self, to: int) -> None:
        """All levels above this one are undone."""

    def propagate(self) -> Iterable[int]:
        """Literals that the true ones imply."""
        return []

    def provide_reason(self, lit: int) -> Iterable[int]:
        """A clause of such a literal and of literals that were false when it was given."""
        raise NotImplementedError("a propagator that propagates must provide reasons")

    def add_clause(self) -> Iterable[int]:
        """A clause to add, or an empty list for none."""
        return []

    def decide(self) -> int:
        """An unassigned observed literal to decide, or 0 to leave the choice to the solver."""
        return 0

    def check_model(self, model: list[int]) -> bool:
        """Whether to accept these values of the observed variables. If not, a clause is owed."""
        return True


class _Link:
    """Gives a Propagator the methods of watch_propagator, for propagator.c to call."""

    def __init__(self, propagator: Propagator) -> None:
        self.propagator = propagator
        self.level = 0
        self.implied: deque[int] = deque()
        self.has_news = True
        # A disabled propagator hears only of level 0, so the switch waits for that level.
        self.is_enabled = self.is_active = True

    def assigned(self, lits: list[int]) -> None:
        self.has_news = True
        if self.is_active or self.level == 0:
            for lit in lits:
                self.propagator.on_assignment(lit, self.level == 0)

    def new_level(self) -> None:
        self.switch_at_root()
        self.level += 1
        if self.is_active:
            self.propagator.on_new_level()

    def backtracked(self, level: int) -> None:
        self.level = level
        self.has_news = True
        self.implied.clear()
        if self.is_active:
            self.propagator.on_backtrack(level)
        self.switch_at_root()

    def switch_at_root(self) -> None:
        if self.level == 0:
            self.is_active = self.is_enabled

    def propagate(self) -> int:
        if not self.implied and self.has_news and (self.is_active or self.level == 0):
            self.has_news = False
            self.implied.extend(self.propagator.propagate())
        if self.implied:
            return self.implied.popleft()
        # A list of literals that were all true ends the round, or it would be asked for for ever.
        self.has_news = True
        return 0

    def explain(self, lit: int) -> tuple[Iterable[int], bool]:
        reason = self.propagator.provide_reason(lit)
        return reason, getattr(self.propagator, "are_reasons_forgettable", False)

    def next_clause(self) -> tuple[Iterable[int], bool] | None:
        has_clause = getattr(self.propagator, "has_clause", None)
        if has_clause and not has_clause():
            return None
        clause = list(self.propagator.add_clause())
        if not clause and not has_clause:
            return None
        return clause, getattr(self.propagator, "are_clauses_forgettable", False)

    def decide(self) -> int:
        return self.propagator.decide() if self.is_active else 0

    def check_model(self, model: list[int]) -> bool:
        return self.propagator.check_model(model)


class Propagators(Base):
    _link: _Link | None = None
    _has_had_propagator = False

    def connect_propagator(self, propagator: Propagator) -> None:
        """Makes the propagator a part of the formula. A solver has at most one."""
        if not callable(getattr(propagator, "check_model", None)):
            raise TypeError(f"{propagator!r} is not a propagator")
        self._refuse_under_proof("a propagator")
        link = _Link(propagator)
        self._handle.connect_propagator(link, getattr(propagator, "is_lazy", False))
        self._link, self._has_had_propagator = link, True

    def disconnect_propagator(self) -> None:
        """Ends all observing. The clauses that the propagator gave stay."""
        self._handle.disconnect_propagator()
        self._link = None

    def observe(self, var: int) -> None:
        """Tells the propagator of this variable from now on. Its callbacks may call this too."""
        self._handle.observe(var)

    def ignore(self, var: int) -> None:
        """Stops observing a variable."""
        self._handle.unobserve(var)
        self._connected().implied.clear()

    def reset_observed(self) -> None:
        """Stops observing all variables."""
        self._handle.unobserve_all()
        self._connected().implied.clear()

    def is_decision(self, lit: int) -> bool:
        """Whether the variable is observed, and was decided or assumed."""
        self._connected()
        return self._handle.is_decision(lit)

    def force_backtrack(self, level: int) -> None:
        """Has the search go back to this level when the callback returns."""
        self._handle.force_backtrack(level)

    def enable_propagator(self) -> None:
        """Undoes disable_propagator."""
        self._enable(True)

    def disable_propagator(self) -> None:
        """From the next visit to level 0, the propagator follows only that, and checks models."""
        self._enable(False)

    def propagator_active(self) -> bool:
        """Whether the propagator follows the search now."""
        return self._connected().is_active

    def _enable(self, is_enabled: bool) -> None:
        link = self._connected()
        link.is_enabled = is_enabled
        link.switch_at_root()

    def _connected(self) -> _Link:
        self._handle.answer()  # raises if the solver is deleted, or is another thread's
        if self._link is None:
            raise StateError("no propagator is connected")
        return self._link
