"""The best model, and all models."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from enum import Enum

from ._constraints import Constraints, Integer, Weights, terms
from ._propagators import Propagators
from .errors import ProofError, StateError


class Result(Enum):
    """How an optimisation ended. It is true if there is a model to read."""

    UNKNOWN = 0
    SAT = 10
    UNSAT = 20
    OPTIMAL = 30

    def __bool__(self) -> bool:
        return self in (Result.SAT, Result.OPTIMAL)


# The library's results as PySAT gives them.
STATUS = {Result.UNKNOWN.value: None, Result.SAT.value: True, Result.UNSAT.value: False}


class Searches(Constraints, Propagators):
    def optimize(
        self,
        lits: Iterable[int],
        weights: Weights = None,
        *,
        maximize: bool = False,
        assumptions: Iterable[int] = (),
        temporary: Iterable[Iterable[int]] = (),
        on_model: Callable[[], object] | None = None,
        on_bound: Callable[[], object] | None = None,
    ) -> Result:
        """Finds a model with the least, or greatest, sum of the true literals' weights.

        on_model may read each better model, and stops the search by a true result. on_bound is
        called whenever get_bound has moved. The search is a limited one.
        """
        self._refuse_under_proof("an objective")
        if self._has_had_propagator:
            raise StateError("a solver that has had a propagator cannot optimise")
        arguments = (*terms(lits, weights), assumptions, temporary, on_model, on_bound)
        return Result(self._timed(self._handle.optimize, maximize, *arguments))

    def get_objective(self) -> int | None:
        """The sum in the model, if that comes from an optimisation."""
        return self._handle.objective()

    def get_bound(self) -> int | None:
        """The sum that no model is better than, as far as the last optimisation has proved."""
        return self._handle.bound()

    def for_each_model(
        self,
        on_model: Callable[[], object],
        over: Iterable[int | Integer],
        *,
        assumptions: Iterable[int] = (),
        temporary: Iterable[Iterable[int]] = (),
    ) -> bool | None:
        """Calls back once for each way that models have to give values to these variables.

        Returns whether there was a model, or None if it was stopped, as by a true result of
        on_model. Unlike enum_models it adds no clause. The search is a limited one.
        """
        if not callable(on_model):
            raise TypeError(f"{on_model!r} is not callable")
        option = self._handle.get_option
        is_incremental = option("proof") and option("proof_format").endswith(b"idrup")
        if is_incremental or self._is_traced or self._keeps_proof or option("calls"):
            raise ProofError("an incremental proof or a log of calls cannot show an enumeration")
        over = list(over)
        variables = [each for each in over if not isinstance(each, Integer)]
        integers = self._integers(each for each in over if isinstance(each, Integer))
        arguments = (variables, integers, assumptions, temporary, on_model)
        return STATUS[self._timed(self._handle.enumerate, *arguments)]
