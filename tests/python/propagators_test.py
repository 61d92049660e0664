"""Propagators that hide a part of the formula, against brute force."""

from functools import partial
from itertools import count, product
from unittest import TestCase

from libwatch import BusyError, CallbackError, Propagator, Solver, StateError
from support import Hidden, formulas, literals, models, pigeons

CALLBACKS = (
    "on_assignment on_new_level on_backtrack propagate provide_reason add_clause decide check_model"
).split()


def failing(method, when):
    calls = count()

    def call(*arguments):
        if next(calls) == when:
            raise KeyboardInterrupt
        return method(*arguments)

    return call


class Answers(TestCase):
    def test_hidden_clauses_count_like_any_others(self):
        for (random, clauses), is_lazy in product(formulas(40), (False, True)):
            solver, assumed = Solver(bootstrap_with=clauses[::2]), literals(random, 2)
            hidden = Hidden(clauses[1::2], is_lazy).attach(solver)
            hidden.are_reasons_forgettable = hidden.are_clauses_forgettable = random.random() < 0.5
            self.assertIs(solver.solve(assumed), bool(models(clauses, assumed)))
            twin = solver.clone(Hidden(clauses[1::2], is_lazy))
            self.assertCountEqual(solver.enum_models(), models(clauses))
            self.assertCountEqual(twin.enum_models(), models(clauses))

    def test_a_disabled_propagator_only_checks_models(self):
        for _, clauses in formulas(10):
            solver = Solver(bootstrap_with=clauses[::2])
            hidden = Hidden(clauses[1::2]).attach(solver)
            solver.disable_propagator()
            hidden.on_new_level = hidden.decide = self.fail
            self.assertIs(solver.solve(), bool(models(clauses)))
            self.assertFalse(solver.propagator_active())
            del hidden.on_new_level, hidden.decide
            solver.enable_propagator()
            self.assertCountEqual(solver.enum_models(), models(clauses))
            self.assertTrue(solver.propagator_active())

    def test_with_has_clause_an_empty_list_is_the_empty_clause(self):
        solver, propagator, replies = Solver(), Propagator(), iter([True])
        propagator.has_clause = lambda: next(replies, False)
        solver.connect_propagator(propagator)
        self.assertIs(solver.solve(), False)

    def test_repeating_true_literals_does_not_hold_up_the_search(self):
        solver = Solver(bootstrap_with=[[1]])
        Hidden([[1]]).attach(solver).propagate = lambda: [1]
        self.assertIs(solver.solve(), True)

    def test_a_propagator_decides_observes_and_backtracks(self):
        solver, seen = Solver(), []
        hidden = Hidden([[1, 2]]).attach(solver)

        def check_model(model):
            seen.append((model, solver.is_decision(1), solver.is_decision(2)))
            if len(seen) == 1:
                solver.observe(3)
            if len(seen) == 2:
                solver.force_backtrack(0)
            return len(seen) == 3

        def decide():
            wanted = [[-1], [-3], [1, -2, 3]][len(seen)]
            return next((lit for lit in wanted if not {lit, -lit} & hidden.true()), 0)

        hidden.check_model, hidden.decide = check_model, decide
        self.assertTrue(solver.solve())
        self.assertEqual(
            seen, [([-1, 2], True, False), ([-1, 2, -3], True, False), ([1, -2, 3], True, True)]
        )

    def test_a_propagator_gives_hints(self):
        for phases in [1, -2, 3], [-1, 2, -3]:
            solver = Solver()
            Hidden([[1, 2, 3]]).attach(solver).decide = partial(solver.set_phases, phases)
            self.assertEqual(next(solver.enum_models()), phases)

    def test_ignored_variables_are_not_shown(self):
        solver, seen, propagator = Solver(), [], Propagator()
        propagator.check_model = lambda model: not seen.append(model)
        solver.connect_propagator(propagator)
        for step in (solver.observe, 1), (solver.observe, 2), (solver.ignore, 1):
            step[0](step[1])
            solver.solve([1, 2])
        solver.reset_observed()
        solver.solve()
        solver.disconnect_propagator()
        solver.solve()
        self.assertEqual(seen, [[1], [1, 2], [2], []])


class Failures(TestCase):
    def test_an_exception_in_any_callback_loses_no_model(self):
        clauses = [[*clause, 13] for clause in pigeons(3)[:1]] + pigeons(3)[1:]
        expected = list(Solver(bootstrap_with=clauses).enum_models())
        raised = set()
        for name, when in product(CALLBACKS, range(6)):
            solver = Solver(bootstrap_with=clauses[:4])
            hidden = Hidden(clauses[4:]).attach(solver)
            setattr(hidden, name, failing(getattr(hidden, name), when))
            try:
                solver.solve([-13])
                solver.solve()
            except KeyboardInterrupt:
                raised.add(name)
                self.assertIsNot(solver.get_status(), True)
                self.assertRaisesRegex(StateError, "out of step", solver.solve)
            solver.disconnect_propagator()
            Hidden(clauses[4:]).attach(solver)
            self.assertCountEqual(solver.enum_models(), expected)
        self.assertCountEqual(raised, CALLBACKS)

    def test_a_result_of_the_wrong_type_is_an_exception(self):
        for name, result in ("decide", "1"), ("propagate", [1.5]), ("add_clause", [None]):
            solver = Solver()
            setattr(Hidden([[1, 2]]).attach(solver), name, lambda result=result: result)
            self.assertRaises(TypeError, solver.solve)

    def test_a_broken_contract_is_a_callback_error(self):
        for name, result in ("decide", 9), ("check_model", False):
            solver = Solver()
            setattr(Hidden([[1, 2]]).attach(solver), name, lambda *_, result=result: result)
            self.assertRaises(CallbackError, solver.solve)

    def test_a_notice_may_not_send_the_search_back(self):
        solver = Solver()
        Hidden([[1, 2]]).attach(solver).on_new_level = lambda: solver.force_backtrack(0)
        self.assertRaises(BusyError, solver.solve)
        solver.disconnect_propagator()
        self.assertTrue(solver.solve())

    def test_what_cannot_go_with_a_propagator_is_refused(self):
        solver = Solver()
        Hidden([[1]]).attach(solver)
        self.assertRaises(StateError, solver.connect_propagator, Propagator())
        self.assertRaises(StateError, solver.clone)
        self.assertRaises(StateError, solver.optimize, [1], assumptions=[-1])
        self.assertEqual(list(solver.enum_models()), [[1]])
