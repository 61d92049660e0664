"""Formulas, brute force, and a propagator that keeps clauses to itself."""

import operator
from itertools import combinations, product
from random import Random

from libwatch import Propagator

VARIABLES = range(1, 8)
ASSIGNMENTS = list(product(*((-variable, variable) for variable in VARIABLES)))
RELATIONS = {"<=": operator.le, ">=": operator.ge, "==": operator.eq}


def literals(random, count, variables=VARIABLES):
    return [random.choice(variables) * random.choice((-1, 1)) for _ in range(count)]


def formulas(count):
    """Small formulas, with and without models, each with a source of further choices."""
    for seed in range(count):
        random = Random(seed)
        clauses = [literals(random, random.randint(2, 4)) for _ in range(random.randint(3, 32))]
        yield random, [list(VARIABLES), *clauses]


def satisfies(model, clauses):
    true = set(model)
    return not any(true.isdisjoint(clause) for clause in clauses)


def models(clauses, assumptions=()):
    clauses = [[lit] for lit in assumptions] + clauses
    return [list(values) for values in ASSIGNMENTS if satisfies(values, clauses)]


def total(model, lits, weights):
    return sum(weight for lit, weight in zip(lits, weights) if lit in model)


def pigeons(holes):
    """One pigeon too many. With 5 holes it takes some search, and with 30 it never ends."""
    rows = [range(1 + pigeon * holes, 1 + (pigeon + 1) * holes) for pigeon in range(holes + 1)]
    pairs = (pair for column in zip(*rows) for pair in combinations(column, 2))
    return [list(row) for row in rows] + [[-one, -other] for one, other in pairs]


def endless():
    """A random formula that no solver will refute."""
    random = Random(0)
    return [literals(random, 5, range(1, 501)) for _ in range(15000)]


class Hidden(Propagator):
    """Enforces clauses by propagation or, if it is lazy, by rejecting models."""

    def __init__(self, clauses, is_lazy=False):
        self.clauses, self.is_lazy = clauses, is_lazy
        self.levels, self.reasons, self.owed = [[]], {}, []

    def attach(self, solver):
        solver.connect_propagator(self)
        for variable in {abs(lit) for clause in self.clauses for lit in clause}:
            solver.observe(variable)
        return self

    def true(self):
        return {lit for level in self.levels for lit in level}

    def on_assignment(self, lit, fixed=False):
        assert fixed == (len(self.levels) == 1)
        self.levels[-1].append(lit)

    def on_new_level(self):
        self.levels.append([])

    def on_backtrack(self, to):
        del self.levels[to + 1 :]

    def propagate(self):
        true, implied = self.true(), {}
        for clause in filter(true.isdisjoint, self.clauses):
            left = {lit for lit in clause if -lit not in true}
            if not left:
                self.owed = [clause]
            elif len(left) == 1:
                implied[left.pop()] = clause
        self.reasons.update(implied)
        return list(implied)

    def provide_reason(self, lit):
        return self.reasons[lit]

    def add_clause(self):
        return self.owed.pop() if self.owed else []

    def check_model(self, model):
        self.owed = [clause for clause in self.clauses if not satisfies(model, [clause])]
        return not self.owed
