"""Proofs in memory: the tracer, cores of clauses, and interpolants."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

from ._base import ON_STEP, Base


class StepKind(Enum):
    """As watch_step_kind in watch_proof.h."""

    ADDED = 0
    DERIVED = 1
    DEFINED = 2
    DELETED = 3
    CONCLUDED = 4


class Step(NamedTuple):
    """A step of the proof. Variables from 2**31 on are the library's own."""

    kind: StepKind
    id: int
    literals: list[int]
    antecedents: list[int]


class Graph(NamedTuple):
    """An and-inverter graph. Node 0 is false, and then come the inputs and the gates.

    An input is a variable. Gates and outputs are edges: twice a node, plus one if it is negated.
    """

    inputs: list[int]
    gates: list[tuple[int, int]]
    outputs: list[int]


class Proofs(Base):
    def set_tracer(self, tracer: Callable[[Step], object] | None) -> None:
        """Reports each step of the proof, during searches. Set it before the first clause."""
        self._handle.set_callback(ON_STEP, _adapt_tracer(tracer) if callable(tracer) else tracer)
        self._is_traced = tracer is not None

    def keep_proof(self, interpolants: bool = False) -> None:
        """Keeps the proof for get_core_clauses, or also get_interpolants. Call it first of all."""
        self._handle.keep_proof(bool(interpolants))
        self._keeps_proof = True

    def get_core_clauses(self) -> list[int]:
        """The clauses that the last refutation needs, counted from 1 as they were added."""
        return self._handle.core_clauses()

    def set_part(self, part: int) -> None:
        """Has later clauses, and the assumptions of later solves, belong to this part."""
        self._handle.set_part(part)

    def get_interpolants(self, first_cut: int, last_cut: int | None = None) -> Graph:
        """An output for each cut, which the parts up to it imply and the later ones contradict."""
        last_cut = first_cut if last_cut is None else last_cut
        input_count, gate_count, *numbers = self._handle.interpolants(first_cut, last_cut)
        end = input_count + 2 * gate_count
        edges = numbers[input_count:end]
        return Graph(numbers[:input_count], list(zip(edges[::2], edges[1::2])), numbers[end:])


def _adapt_tracer(tracer: Callable[[Step], object]) -> Callable[..., object]:
    def call(kind: int, clause_id: int, literals: list[int], antecedents: list[int]) -> object:
        return tracer(Step(StepKind(kind), clause_id, literals, antecedents))

    return call
