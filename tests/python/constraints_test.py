"""Linear and finite-domain constraints, optimisation and enumeration, against brute force."""

from itertools import product
from operator import eq
from random import Random
from unittest import TestCase

from libwatch import Result, Solver
from support import RELATIONS, VARIABLES, formulas, literals, models, pigeons, total


def projections(solver, over, read, **query):
    seen = []
    status = solver.for_each_model(lambda: seen.append(tuple(map(read, over))), over, **query)
    assert status is bool(seen)
    return seen


def terms(random):
    return literals(random, 6), [random.randint(-5, 9) for _ in range(6)]


class Parity(TestCase):
    def test_an_exclusive_or_leaves_the_models_of_its_parity(self):
        for (random, clauses), value, size in product(formulas(8), (False, True), (0, 1, 6)):
            lits = literals(random, size)
            solver = Solver(bootstrap_with=clauses[:6])
            solver.add_xor_clause(iter(lits), value)
            expected = [
                model
                for model in models(clauses[:6])
                if total(model, lits, [1] * size) % 2 == value
            ]
            self.assertCountEqual(solver.enum_models(), expected)


class Linear(TestCase):
    def test_a_constraint_leaves_the_models_that_meet_it(self):
        for (random, clauses), relation in product(formulas(20), RELATIONS):
            (lits, weights), bound = terms(random), random.randint(0, 9)
            guard = random.choice([None, 1, -2])
            solver = Solver(bootstrap_with=clauses[:6])
            solver.add_linear(lits, relation, bound, weights, guard=guard)
            expected = [
                model
                for model in models(clauses[:6])
                if RELATIONS[relation](total(model, lits, weights), bound)
                or (guard and -guard in model)
            ]
            self.assertCountEqual(solver.enum_models(), expected)

    def test_weights_may_be_given_by_literal(self):
        solver = Solver()
        solver.add_atmost(iter([1, -2]), 4, weights={-2: 5, 1: 4})
        self.assertCountEqual(solver.enum_models(), [[1, 2], [-1, 2]])


class Optimisation(TestCase):
    def check_optimum(self, clauses, assumed, lits, weights, maximize):
        solver, values, bounds = Solver(bootstrap_with=clauses[:-1]), [], []

        def on_model():
            values.append(total(solver.get_model(), lits, weights))
            self.assertEqual(solver.get_objective(), values[-1])

        result = solver.optimize(
            lits,
            weights,
            maximize=maximize,
            assumptions=assumed,
            temporary=clauses[-1:],
            on_model=on_model,
            on_bound=lambda: bounds.append(solver.get_bound()),
        )
        expected = models(clauses, assumed)
        self.assertIs(result, Result.OPTIMAL if expected else Result.UNSAT)
        self.assertEqual(bool(result), bool(expected))
        best = (max if maximize else min)((total(m, lits, weights) for m in expected), default=None)
        self.assertEqual((solver.get_objective(), solver.get_bound()), (best, best))
        if expected:
            self.assertIn(solver.get_model(), expected)
            self.assertEqual(values, sorted({*values, best}, reverse=not maximize))
            self.assertEqual(bounds, sorted({*bounds, best}, reverse=maximize))

    def test_values_and_bounds_close_in_on_the_optimum(self):
        for (random, clauses), maximize in product(formulas(30), (False, True)):
            self.check_optimum(clauses, literals(random, 1), *terms(random), maximize)

    def test_a_sum_may_outgrow_64_bits(self):
        solver = Solver()
        solver.optimize([1, 2, 3], [2**63 - 1] * 3, maximize=True)
        self.assertEqual(solver.get_objective(), 3 * (2**63 - 1))

    def test_a_stopped_search_keeps_its_best_model(self):
        solver = Solver(bootstrap_with=[[*clause, 1000] for clause in pigeons(9)])
        solver.conf_budget(1)
        self.assertIs(solver.optimize([1000], assumptions=[-1000]), Result.UNKNOWN)
        self.assertIs(solver.optimize([1000], on_model=lambda: True), Result.SAT)
        self.assertTrue(solver.is_true(1000))
        self.assertEqual((solver.get_objective(), solver.get_bound()), (1, 0))


class Enumeration(TestCase):
    def test_each_projection_comes_once_and_nothing_is_blocked(self):
        for random, clauses in formulas(30):
            solver, over = Solver(bootstrap_with=clauses), random.sample(VARIABLES, 4)
            for assumed in literals(random, 1), []:
                expected = {tuple(v in model for v in over) for model in models(clauses, assumed)}
                seen = projections(solver, over, solver.is_true, assumptions=assumed)
                self.assertCountEqual(seen, expected)

    def test_a_true_result_stops_it(self):
        solver, seen = Solver(), []
        status = solver.for_each_model(lambda: seen.append(solver.get_model()) or True, [1, 2])
        self.assertEqual((status, list(map(len, seen)), solver.get_model()), (None, [2], None))


class Domains(TestCase):
    def check_constraints(self, random):
        solver = Solver()
        integers = [solver.new_range(-1, 2), solver.new_set({0, 2, 5})]
        integers += [solver.new_range(0, 2), solver.new_set(iter([2, 1, 2]))]
        everything = list(product(range(-1, 3), (0, 2, 5), range(3), (1, 2)))
        rows, wanted = random.sample(everything, 9), random.choice(everything)
        relation = random.choice(list(RELATIONS))
        element = solver.new_element(integers[1:3], integers[0], integers[3])
        table = solver.new_table(integers, rows)
        count = solver.new_count(integers, wanted, relation, 2)
        solver.add_or([-1, element, table])
        solver.name_value(2, integers[2], 1)
        twin = solver.clone()
        twin.add_constraint(count)

        either = [v for v in everything if v in rows or (v[0] in (0, 1) and v[1 + v[0]] == v[3])]
        seen = projections(solver, integers, solver.get_value, assumptions=[1])
        self.assertCountEqual(seen, either)
        counted = [v for v in everything if RELATIONS[relation](sum(map(eq, v, wanted)), 2)]
        seen = projections(twin, integers, twin.get_value, temporary=[[-2]])
        self.assertCountEqual(seen, [values for values in counted if values[2] != 1])

    def test_constraints_leave_the_values_that_meet_them(self):
        for seed in range(20):
            self.check_constraints(Random(seed))

    def test_a_table_without_columns_holds_if_it_has_a_row(self):
        for rows in [], [[]]:
            solver = Solver()
            solver.add_constraint(solver.new_table([], rows))
            self.assertIs(solver.solve(), bool(rows))
