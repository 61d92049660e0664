"""Bad input, misuse, and exceptions in callbacks. None of them may cost the solver anything."""

import pickle
from unittest import TestCase

from libwatch import ArgumentError, BusyError, OutOfMemoryError, Solver, StateError
from support import endless, pigeons


class Mine(Exception):
    pass


def fail(*_):
    raise Mine


class Undecided:
    __bool__ = fail


class BadInput(TestCase):
    def test_a_bad_literal_is_refused_with_all_of_its_call(self):
        solver = Solver(bootstrap_with=[[1]])
        calls = [solver.add_clause, solver.solve, solver.solve_limited, solver.propagate]
        calls += [solver.set_phases, solver.prefer, solver.freeze, solver.add_or, solver.optimize]
        calls += [
            lambda lits: solver.append_formula([lits]),
            lambda lits: solver.solve([-1], temporary=[[-1], lits]),
            solver.add_xor_clause,
            lambda lits: solver.add_linear(lits, ">=", 2),
            lambda lits: solver.add_linear([-1], ">=", 1, guard=lits[1]),
            lambda lits: solver.for_each_model(fail, lits),
        ]
        for call in calls:
            for bad in 0, 2**31, -(2**31), 2**32 + 1, 10**5000:
                self.assertRaisesRegex(ArgumentError, "not a literal", call, [-1, bad])
            for bad in 1.0, "1", [2]:
                self.assertRaises(TypeError, call, [-1, bad])
            self.assertEqual(list(solver.clone().enum_models()), [[1]])

    def test_the_highest_variable_is_fine(self):
        solver = Solver(bootstrap_with=[[2**31 - 1]])
        self.assertTrue(solver.solve() and solver.is_true(2**31 - 1))

    def test_an_iterator_that_raises_keeps_the_whole_clauses_before_it(self):
        solver = Solver()
        self.assertRaises(Mine, solver.append_formula, [[1], map(fail, [2]), [-1]])
        self.assertEqual(list(solver.enum_models()), [[1]])

    def test_bad_arguments_are_named(self):
        solver, other = Solver(), Solver()
        digit = solver.new_range(0, 9)
        for message, call, *arguments in [
            ("no option 'sead'", solver.configure, {"sead": 1}),
            ("takes nostate", solver.configure, {"scan": "fast"}),
            ("a relation is", solver.add_linear, [1], "<", 1),
            ("one weight for each", solver.add_linear, [1, 2], "<=", 1, [1]),
            ("one weight for each", solver.optimize, [1, 2], {1: 1}),
            ("64 bits", solver.add_linear, [1], "<=", 2**63),
            ("64 bits", solver.add_linear, [1], "<=", 1, [2**63]),
            ("32 bits", solver.new_range, 0, 2**31),
            ("1048576", solver.new_range, 0, 2**30),
            ("one value for each", solver.new_table, [digit], [[1], [1, 2]]),
            ("one value for each", solver.new_count, [digit], [], "==", 1),
            ("another solver", solver.name_value, 1, other.new_range(0, 9), 3),
            ("another solver", solver.add_constraint, other.new_table([], [])),
            ("negative", solver.simplify, -1),
        ]:
            self.assertRaisesRegex(ArgumentError, message, call, *arguments)
        for call, *arguments in [
            (Solver, [[1, 2]]),
            (solver.add_clause, 1),
            (solver.append_formula, [1, 2]),
            (solver.add_clause, [digit]),
            (solver.add_constraint, digit),
            (solver.get_value, 1),
            (solver.set_learn, 1),
            (solver.set_import, 1),
            (solver.diversify, "1"),
            (solver.set_scan, "circular"),
            (solver.for_each_model, None, [1]),
            (solver.connect_propagator, None),
            (pickle.dumps, solver),
        ]:
            self.assertRaises(TypeError, call, *arguments)
        self.assertTrue(solver.solve())


class Misuse(TestCase):
    def test_reading_what_is_not_there_is_an_error(self):
        solver = Solver(bootstrap_with=[[1]])
        for call in solver.is_true, solver.flip, solver.flippable, solver.observe:
            self.assertRaises(StateError, call, 1)
        for call in solver.minimize_core, solver.temporary_failed, solver.propagator_active:
            self.assertRaises(StateError, call)
        for call in solver.shrink_model, solver.melt:
            self.assertRaises(StateError, call, [1])
        self.assertRaises(StateError, solver.get_value, solver.new_range(0, 1))
        self.assertRaises(StateError, solver.get_clauses)
        self.assertTrue(solver.solve())
        self.assertIs(solver.flip(1), False)

    def test_a_deleted_solver_says_so(self):
        with Solver() as solver:
            solver.solve()
        for call in solver.solve, solver.get_model, solver.nof_vars, solver.clone, solver.get_core:
            self.assertRaisesRegex(StateError, "deleted", call)
        solver.delete()
        solver.interrupt()

    def test_an_argument_may_delete_the_solver_while_it_is_read(self):
        def deleting(solver, item):
            yield item
            solver.delete()
            yield item

        for call in Solver.add_clause, Solver.solve, Solver.set_phases, Solver.new_set:
            solver = Solver()
            self.assertRaises(StateError, call, solver, deleting(solver, 1))
        solver = Solver()
        self.assertRaises(StateError, solver.append_formula, deleting(solver, [1]))

    def test_a_callback_may_read_its_solver_but_not_change_it(self):
        solver, solves = Solver(bootstrap_with=[[1]]), []

        def meddle():
            solves.append(solver.accum_stats()["solves"])
            self.assertRaises(BusyError, solver.add_clause, [-1])
            self.assertRaises(BusyError, solver.configure, {"seed": 1})
            self.assertRaises(BusyError, solver.set_terminate, None)
            self.assertRaises(BusyError, solver.observe, 1)
            for call in solver.solve, solver.delete, solver.clone:
                self.assertRaises(BusyError, call)

        solver.set_terminate(meddle)
        self.assertTrue(solver.solve())
        self.assertEqual(solves[0], 1)

    def test_running_out_of_memory_is_a_memory_error_from_then_on(self):
        solver = Solver(memory_limit=1)
        with self.assertRaisesRegex(OutOfMemoryError, "memory_limit"):
            solver.append_formula(endless())
            solver.solve()
        for call in solver.solve, solver.solve_limited, solver.propagate, solver.clone:
            self.assertRaises(MemoryError, call)
        solver.delete()


class ExceptionsInCallbacks(TestCase):
    def test_one_ends_the_solve_and_the_next_solve_is_right(self):
        for setter in Solver.set_terminate, Solver.set_learn, Solver.set_fixed, Solver.set_scan:
            calls = []
            solver = Solver(bootstrap_with=[*pigeons(6), [100], [101]])
            setter(solver, lambda *_, calls=calls: fail(calls.append(1)))
            self.assertRaises(Mine, solver.solve)
            self.assertEqual(calls, [1])
            setter(solver, None)
            self.assertIs(solver.solve(), False)

    def test_one_ends_a_solve_that_would_never_end(self):
        solver = Solver(bootstrap_with=endless())
        solver.set_learn(fail)
        self.assertRaises(Mine, solver.solve)

    def test_one_ends_an_optimisation_and_its_best_model_stays(self):
        for callback in {"on_model": fail}, {"on_bound": fail}, {"on_model": Undecided}:
            solver = Solver(bootstrap_with=[[1, 2]])
            self.assertRaises(Mine, solver.optimize, [1, 2], **callback)
            self.assertEqual(solver.get_objective(), sum(map(solver.is_true, [1, 2])))

    def test_one_ends_an_enumeration(self):
        solver = Solver()
        self.assertRaises(Mine, solver.for_each_model, fail, range(1, 100))
        self.assertTrue(solver.solve())
