"""Exclusive ors, and linear and finite-domain constraints."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Literal, Optional, Union, get_args

from ._base import Base
from .errors import ArgumentError

Relation = Literal[">=", "<=", "=="]  # in the order of watch_relation
Weights = Optional[Union[Iterable[int], Mapping[int, int]]]


class Integer:
    """A variable with a finite domain, of the solver that made it and its later clones."""

    __slots__ = ()


class Constraint:
    """The description of a constraint on integers. By itself it demands nothing."""

    __slots__ = ()


def _number_of_relation(relation: Relation) -> int:
    if relation not in get_args(Relation):
        raise ArgumentError(f"a relation is '>=', '<=' or '==', not {relation!r}")
    return get_args(Relation).index(relation)


def terms(lits: Iterable[int], weights: Weights) -> tuple[Iterable[int], Iterable[int] | None]:
    """Puts weights that are given by literal in the order of the literals."""
    if not isinstance(weights, Mapping):
        return lits, weights
    lits = list(lits)
    if not all(lit in weights for lit in lits):
        raise ArgumentError("there must be one weight for each literal")
    return lits, [weights[lit] for lit in lits]


class Constraints(Base):
    # The library's numbers stay in here, since a wrong one would be a final error.
    _numbers: dict[Integer | Constraint, int]

    def add_xor_clause(self, lits: Iterable[int], value: bool = True) -> None:
        """Demands that the number of true literals is odd, or even if the value is false."""
        self._refuse_under_proof("an exclusive or")
        self._handle.add_xor(lits, bool(value))

    def add_linear(
        self,
        lits: Iterable[int],
        relation: Relation,
        bound: int,
        weights: Weights = None,
        *,
        guard: int | None = None,
    ) -> None:
        """Bounds the sum of the true literals' weights, for good or where the guard is true."""
        self._refuse_under_proof("a linear constraint")
        self._handle.add_linear(*terms(lits, weights), _number_of_relation(relation), bound, guard)

    # ---- Integers ----

    def new_range(self, low: int, high: int) -> Integer:
        """An integer from low to high, both included."""
        self._refuse_under_proof("an integer")
        return self._new_integer(self._handle.new_range(low, high))

    def new_set(self, values: Iterable[int]) -> Integer:
        """An integer with one of these values."""
        self._refuse_under_proof("an integer")
        return self._new_integer(self._handle.new_set(values))

    def name_value(self, lit: int, integer: Integer, value: int) -> None:
        """Makes a literal of the caller's choice mean that the integer has the value."""
        self._handle.name_value(lit, self._number(integer, Integer), value)

    def get_value(self, integer: Integer) -> int:
        """The integer's value in the model."""
        return self._handle.integer_value(self._number(integer, Integer))

    # ---- Constraints on them ----

    def new_element(self, array: Iterable[Integer], index: Integer, result: Integer) -> Constraint:
        """Describes array[index] == result, which is false for an index outside the array."""
        ends = self._integers([index, result])
        return self._new_constraint(self._handle.new_element(self._integers(array), *ends))

    def new_table(self, integers: Iterable[Integer], rows: Iterable[Iterable[int]]) -> Constraint:
        """Describes that the integers have the values of one of the rows."""
        self._refuse_under_proof("a table")
        return self._new_constraint(self._handle.new_table(self._integers(integers), rows))

    def new_count(
        self, integers: Iterable[Integer], values: Iterable[int], relation: Relation, bound: int
    ) -> Constraint:
        """Describes a bound on the number of places i with integers[i] == values[i]."""
        self._refuse_under_proof("a count")
        number = self._handle.new_count(
            self._integers(integers), values, _number_of_relation(relation), bound
        )
        return self._new_constraint(number)

    def add_constraint(self, constraint: Constraint) -> None:
        """Demands what has been described."""
        self._handle.add_constraint(self._number(constraint, Constraint))

    def add_or(self, members: Iterable[int | Constraint]) -> None:
        """Demands at least one of these literals and constraints."""
        self._refuse_under_proof("an or of constraints")
        members = list(members)
        self._handle.add_or(
            [each for each in members if not isinstance(each, Constraint)],
            [self._number(each, Constraint) for each in members if isinstance(each, Constraint)],
        )

    # ---- Numbers ----

    def _new_integer(self, number: int) -> Integer:
        integer = Integer()
        self._numbers[integer] = number
        return integer

    def _new_constraint(self, number: int) -> Constraint:
        constraint = Constraint()
        self._numbers[constraint] = number
        return constraint

    def _number(self, thing: Integer | Constraint, kind: type) -> int:
        if not isinstance(thing, kind):
            raise TypeError(f"expected libwatch.{kind.__name__}, not {type(thing).__name__}")
        if thing not in self._numbers:
            raise ArgumentError(f"this {kind.__name__} belongs to another solver")
        return self._numbers[thing]

    def _integers(self, integers: Iterable[Integer]) -> list[int]:
        return [self._number(integer, Integer) for integer in integers]
