"""The class Solver: its life, clauses, solving, and what a solve leaves."""

from __future__ import annotations

import os
import shutil
import tempfile
import weakref
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeVar

from . import _native
from ._base import OptionValue
from ._constraints import Weights
from ._proofs import Proofs
from ._propagators import Propagator
from ._searches import STATUS, Searches
from .errors import Interrupted, ProofError, StateError

_Self = TypeVar("_Self", bound="Solver")


class Solver(Searches, Proofs):
    """An incremental SAT solver. Literals are non-zero integers, as in DIMACS.

    `name`, `incr` and `warm_start` choose and tune PySAT's solvers, and are ignored. Any other
    keyword is an option of the library, such as seed=3 or scan="middleout".
    """

    _proof_path: str | None = None

    def __init__(
        self,
        name: str = "libwatch",
        bootstrap_with: Iterable[Iterable[Any]] | None = None,
        use_timer: bool = False,
        *,
        with_proof: bool = False,
        incr: bool = False,
        warm_start: bool = False,
        **options: OptionValue,
    ) -> None:
        if not isinstance(name, str):
            raise TypeError("the first argument is a name; give clauses as bootstrap_with=...")
        self._handle = _native.Handle()
        self._numbers = {}
        self._use_timer = use_timer
        if with_proof:
            self._open_proof()
        self.configure(options)
        if bootstrap_with is not None:
            self.append_formula(bootstrap_with)

    # ---- Life ----

    def delete(self) -> None:
        """Frees the solver and closes its files now. A second call does nothing."""
        self._handle.delete()
        self._link = None
        if self._proof_path:
            self._remove_proof()

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.delete()

    def clone(self: _Self, propagator: Propagator | None = None) -> _Self:
        """A copy that answers as this solver would, shares its callbacks, and writes no files.

        If this solver has a propagator, the copy needs a fresh one of its own.
        """
        if self._link and propagator is None:
            raise StateError("the copy of a solver with a propagator needs one of its own")
        copy = object.__new__(type(self))
        vars(copy).update(vars(self), _handle=self._handle.clone(), _proof_path=None, _link=None)
        copy._numbers = dict(self._numbers)
        if propagator is not None:
            copy.connect_propagator(propagator)
        return copy

    def __copy__(self: _Self) -> _Self:
        return self.clone()

    def __deepcopy__(self: _Self, memo: object) -> _Self:
        return self.clone()

    # ---- Clauses ----

    def add_clause(self, clause: Iterable[int], no_return: bool = True) -> bool | None:
        """Adds a clause. With no_return=False, returns False if propagation refutes the formula."""
        self._handle.add_clause(clause)
        return None if no_return else self.propagate()[0]

    def append_formula(
        self, formula: Iterable[Iterable[Any]], no_return: bool = True
    ) -> bool | None:
        """Like add_clause for each. An item may also be a list of add_atmost's arguments."""
        self._handle.add_formula(formula, self._add_listed_atmost)
        return None if no_return else self.propagate()[0]

    def add_atmost(
        self, lits: Iterable[int], k: int, weights: Weights = None, no_return: bool = True
    ) -> bool | None:
        """Lets the true literals, or their weights, add up to at most k. Returns as add_clause."""
        is_unweighted = isinstance(weights, (list, tuple, dict)) and not weights
        self.add_linear(lits, "<=", k, None if is_unweighted else weights)
        return None if no_return else self.propagate()[0]

    def _add_listed_atmost(self, arguments: Sequence[Any]) -> None:
        self.add_atmost(*arguments)

    def supports_atmost(self) -> bool:
        """Always true."""
        return True

    def release_variable(self, lit: int) -> None:
        """Makes the literal true for good, and frees its number for a new variable."""
        self._handle.release([lit])

    # ---- Solving ----

    def solve(
        self, assumptions: Iterable[int] = (), *, temporary: Iterable[Iterable[int]] = ()
    ) -> bool:
        """Whether there is a model with the assumptions and the temporary clauses.

        It ignores budgets. If it is told to stop it raises Interrupted, since None reads as False.
        """
        status = STATUS[self._timed(self._handle.solve, assumptions, temporary, False)]
        if status is None:
            raise Interrupted("the solve was told to stop; solve_limited would return None")
        return status

    def solve_limited(
        self,
        assumptions: Iterable[int] = (),
        expect_interrupt: bool = False,
        *,
        temporary: Iterable[Iterable[int]] = (),
    ) -> bool | None:
        """Like solve, but None if a budget runs out or it is told to stop, expected or not."""
        return STATUS[self._timed(self._handle.solve, assumptions, temporary, True)]

    def propagate(
        self, assumptions: Iterable[int] = (), phase_saving: int = 0
    ) -> tuple[bool, list[int]]:
        """Whether propagation finds no conflict, and the literals that it makes true.

        Those that hold without any assumption are left out. phase_saving is ignored.
        """
        result, implied = self._timed(self._handle.propagate, assumptions)
        return STATUS[result] is not False, implied

    def enum_models(self, assumptions: Iterable[int] = ()) -> Iterator[list[int]]:
        """Yields every model, and adds a clause against each; for_each_model adds none."""
        assumptions = list(assumptions)
        while self.solve(assumptions):
            model = self.get_model() or []
            self.add_clause([-lit for lit in model])
            yield model

    def set_phases(self, literals: Iterable[int] = ()) -> None:
        """Has the search try these literals first. It is a hint, and `prefer` a promise."""
        self._handle.set_phases(literals)

    def clear_phases(self, variables: Iterable[int]) -> None:
        """Takes back the hints for these variables."""
        self._handle.clear_phases(variables)

    def prefer(self, literals: Iterable[int]) -> None:
        """Has every model contain each literal, unless those preferred before it rule that out."""
        self._handle.prefer(literals)

    def clear_preferences(self) -> None:
        """Takes back all preferences."""
        self._handle.clear_preferences()

    # ---- Models and cores ----

    def get_status(self) -> bool | None:
        """Whether there is a model (True), a refutation (False) or neither."""
        return STATUS[self._handle.answer()]

    def get_model(self) -> list[int] | None:
        """The true literal of each variable from 1 to the highest, or None without a model."""
        return self._handle.model()

    def is_true(self, lit: int) -> bool:
        """Whether the model has this literal. It costs far less than get_model."""
        return self._handle.is_true(lit)

    def flip(self, var: int) -> bool:
        """Gives the variable its other value if the model stays one, and tells whether it did."""
        return self._handle.flip(var, False)

    def flippable(self, var: int) -> bool:
        """Whether flip would succeed."""
        return self._handle.flip(var, True)

    def shrink_model(self, variables: Iterable[int]) -> list[int]:
        """The model's literals of those variables whose values are needed."""
        return self._handle.shrink_model(variables)

    def get_core(self) -> list[int] | None:
        """Assumptions that the formula refutes. None if it was not refuted, or without any."""
        return list(dict.fromkeys(self._handle.core())) or None

    def temporary_failed(self) -> bool:
        """Whether the core needs the temporary clauses of its solve."""
        return self._handle.temporary_failed()

    def minimize_core(self) -> bool:
        """Shrinks the core, as a limited search, and tells whether it has become minimal."""
        return self._timed(self._handle.minimize_core)

    def fixed(self, lit: int) -> bool | None:
        """The literal's value in every model, if the solves so far have found that it has one."""
        return self._handle.fixed(lit)

    # ---- Preprocessing ----

    def freeze(self, variables: Iterable[int]) -> None:
        """Keeps these variables from being eliminated. No answer depends on it."""
        self._handle.freeze(variables)

    def melt(self, variables: Iterable[int]) -> None:
        """Undoes one freeze of each."""
        self._handle.melt(variables)

    def simplify(self, rounds: int = 3) -> bool:
        """Simplifies, as a limited search that decides nothing. False if it refutes the formula."""
        return STATUS[self._timed(self._handle.simplify, rounds)] is not False

    def get_clauses(self, frozen_only: bool = False) -> list[list[int]]:
        """Clauses that allow the same values as the formula, of all variables or the frozen."""
        return self._handle.clauses(frozen_only)

    # ---- Proofs ----

    def _open_proof(self) -> None:
        folder = tempfile.mkdtemp(prefix="libwatch-")
        self._remove_proof = weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        self._proof_path = os.path.join(folder, "proof")
        # Without factoring the proof is DRUP, as PySAT's are, and later clauses may add variables.
        self.configure({"factor": 0, "proof_format": "drat-text", "proof": self._proof_path})

    def get_proof(self) -> list[str] | None:
        """With with_proof, the lines of a DRUP proof up to the last solve, and else None."""
        proof_format = self._handle.get_option("proof_format")
        if self._proof_path is None:
            return None
        if proof_format in (b"drat", b"lrat"):
            raise ProofError("a binary proof has no lines")
        with open(self._proof_path, encoding="ascii") as file:
            return file.read().splitlines()
