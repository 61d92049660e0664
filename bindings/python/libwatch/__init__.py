"""An incremental SAT solver with PySAT's names, linear and finite-domain constraints and more."""

from . import _native, scans
from ._constraints import Constraint, Integer, Relation
from ._proofs import Graph, Step, StepKind
from ._propagators import Propagator
from ._searches import Result
from ._solver import Solver
from .errors import (
    ArgumentError,
    BusyError,
    CallbackError,
    Error,
    Interrupted,
    OutOfMemoryError,
    ProofError,
    StateError,
)

__version__: str = _native.version

__all__ = [
    "ArgumentError",
    "BusyError",
    "CallbackError",
    "Constraint",
    "Error",
    "Graph",
    "Integer",
    "Interrupted",
    "OutOfMemoryError",
    "ProofError",
    "Propagator",
    "Relation",
    "Result",
    "Solver",
    "StateError",
    "Step",
    "StepKind",
    "scans",
]
