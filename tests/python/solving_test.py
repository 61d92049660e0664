"""Clauses, models, cores and the rest of a solve, against brute force."""

import copy
from unittest import TestCase

from libwatch import Solver
from support import VARIABLES, formulas, literals, models, pigeons, satisfies


class Answers(TestCase):
    def test_models_and_cores_are_right_as_the_formula_grows(self):
        answers = set()
        for random, clauses in formulas(40):
            solver = Solver()
            for count, clause in enumerate(clauses, 1):
                solver.add_clause(clause)
                assumed = literals(random, random.randint(0, 3))
                temporary = [literals(random, 2) for _ in range(random.randint(0, 2))]
                expected = models(clauses[:count] + temporary, assumed)
                answers.add(solver.solve(assumed, temporary=temporary))
                self.assertIs(solver.get_status(), bool(expected))
                if expected:
                    self.assertIn(solver.get_model(), expected)
                    self.assertTrue(all(map(solver.is_true, solver.get_model())))
                    self.assertFalse(solver.is_true(-solver.get_model()[0]))
                else:
                    core = solver.get_core() or []
                    needed = temporary if solver.temporary_failed() else []
                    self.assertLessEqual(set(core), set(assumed))
                    self.assertEqual(models(clauses[:count] + needed, core), [])
        self.assertEqual(answers, {True, False})

    def test_a_minimised_core_has_nothing_to_spare(self):
        for random, clauses in formulas(40):
            solver = Solver(bootstrap_with=clauses)
            if not solver.solve(literals(random, 6)):
                self.assertIs(solver.minimize_core(), True)
                core = solver.get_core() or []
                self.assertFalse(models(clauses, core))
                for lit in core:
                    self.assertTrue(models(clauses, set(core) - {lit}))

    def test_enum_models_yields_each_model_once_and_blocks_it(self):
        for random, clauses in formulas(20):
            solver, assumed = Solver(bootstrap_with=clauses), literals(random, 1)
            self.assertCountEqual(solver.enum_models(iter(assumed)), models(clauses, assumed))
            self.assertCountEqual(solver.enum_models(), models(clauses, [-assumed[0]]))

    def test_propagation_gives_only_what_follows(self):
        for random, clauses in formulas(60):
            assumed = literals(random, 2)
            is_consistent, implied = Solver(bootstrap_with=clauses).propagate(assumed)
            for model in models(clauses, assumed):
                self.assertTrue(is_consistent)
                self.assertLessEqual(set(implied), set(model))

    def test_preferences_give_the_first_model_in_their_order(self):
        for _, clauses in formulas(20):
            solver = Solver(bootstrap_with=clauses)
            solver.prefer(VARIABLES)
            solver.solve()
            self.assertEqual(solver.get_model(), max(models(clauses), default=None))
            solver.clear_preferences()
            solver.prefer(-variable for variable in VARIABLES)
            solver.solve()
            self.assertEqual(solver.get_model(), min(models(clauses), default=None))

    def test_a_flip_succeeds_just_if_the_model_stays_one(self):
        for _, clauses in formulas(30):
            solver = Solver(bootstrap_with=clauses)
            for variable in VARIABLES if solver.solve() else ():
                before = solver.get_model()
                after = [-lit if abs(lit) == variable else lit for lit in before]
                can_flip = solver.flippable(variable)
                self.assertEqual(solver.get_model(), before)
                self.assertIs(can_flip, satisfies(after, clauses))
                self.assertIs(solver.flip(variable), can_flip)
                self.assertEqual(solver.get_model(), after if can_flip else before)

    def test_a_shrunk_model_leaves_the_other_variables_free(self):
        sizes = set()
        for _, clauses in formulas(30):
            solver = Solver(bootstrap_with=clauses)
            if solver.solve():
                needed = solver.shrink_model(VARIABLES)
                self.assertEqual(models(clauses, needed), models([], needed))
                sizes.add(len(needed))
        self.assertLess(min(sizes), len(VARIABLES))

    def test_simplified_clauses_allow_the_same_values(self):
        for _, clauses in formulas(30):
            solver = Solver(bootstrap_with=clauses)
            solver.freeze([1, 2, 3])
            self.assertTrue(solver.simplify() or not models(clauses))
            self.assertEqual(models(solver.get_clauses()), models(clauses))
            self.assertEqual(
                {tuple(model[:3]) for model in models(solver.get_clauses(frozen_only=True))},
                {tuple(model[:3]) for model in models(clauses)},
            )
            solver.melt([1, 2, 3])

    def test_learned_clauses_and_fixed_literals_follow_from_the_formula(self):
        learned, fixed = [], []
        clauses = [[*clause, 100] for clause in pigeons(5)] + [[101], [-102]]
        solver = Solver(bootstrap_with=clauses)
        solver.set_learn(learned.append, 6)
        solver.set_fixed(fixed.append)
        self.assertFalse(solver.solve([-100]))
        self.assertLessEqual(max(map(len, learned)), 6)
        checker = Solver(bootstrap_with=clauses)
        for clause in learned + [[lit] for lit in fixed]:
            self.assertFalse(checker.solve(-lit for lit in clause))
        self.assertLessEqual({101, -102}, set(fixed))
        self.assertEqual([solver.fixed(lit) for lit in (101, 102, 200)], [True, False, None])

    def test_a_released_number_serves_again(self):
        solver = Solver(bootstrap_with=[[-1, 2]])
        solver.release_variable(1)
        self.assertTrue(solver.solve([-1]))
        self.assertFalse(solver.solve([-2]))

    def test_a_clone_goes_its_own_way_and_outlives_its_original(self):
        for clone in Solver.clone, copy.copy, copy.deepcopy:
            learned = []
            with Solver(bootstrap_with=[[*clause, 100] for clause in pigeons(5)]) as solver:
                solver.set_learn(learned.append)
                self.assertFalse(solver.solve([200, -200]))
                twin = clone(solver)
                solver.add_clause([])
            self.assertCountEqual(twin.get_core(), [200, -200])
            self.assertFalse(twin.solve([-100]))
            self.assertTrue(twin.solve())
            self.assertTrue(learned)


class HabitsOfPySAT(TestCase):
    def test_what_is_not_there_is_none(self):
        solver = Solver(name="g3", bootstrap_with=[[1, 3]], incr=True)
        read = lambda: (solver.get_status(), solver.get_model(), solver.get_core())  # noqa: E731
        self.assertEqual(read(), (None, None, None))
        self.assertIs(solver.solve(assumptions=[-1, -2]), True)
        self.assertEqual(read(), (True, [-1, -2, 3], None))
        solver.add_clause([-1])
        self.assertIs(solver.solve(assumptions=[2, 1, 1]), False)
        self.assertEqual(read(), (False, None, [1]))
        solver.add_clause([])
        self.assertIs(solver.solve(assumptions=[2]), False)
        self.assertEqual(read(), (False, None, None))
        self.assertIsNone(solver.get_proof())

    def test_an_empty_formula_has_the_empty_model(self):
        self.assertEqual(list(Solver().enum_models()), [[]])

    def test_a_model_stays_as_it_was_while_clauses_are_added(self):
        solver = Solver(bootstrap_with=[[1], [2]])
        solver.solve()
        solver.add_clause([-1, 9])
        self.assertEqual(solver.get_model(), [1, 2])
        self.assertEqual((solver.nof_vars(), solver.nof_clauses()), (9, 3))

    def test_adding_tells_of_a_refutation_only_when_asked(self):
        solver = Solver()
        self.assertIsNone(solver.add_clause([-1, 2]))
        self.assertIsNone(solver.append_formula([[-2, 3]]))
        self.assertIsNone(solver.add_atmost([4, 5], 1))
        self.assertIs(solver.add_clause([1], no_return=False), True)
        self.assertIs(solver.append_formula([[4]], no_return=False), True)
        self.assertIs(solver.clone().add_atmost([2, 3], 1, no_return=False), False)
        self.assertIs(solver.clone().append_formula([[5]], no_return=False), False)
        self.assertIs(solver.add_clause([-3], no_return=False), False)
        self.assertIs(solver.get_status(), False)

    def test_a_formula_may_list_cardinality_constraints(self):
        solver = Solver(bootstrap_with=[[1, 2, 3], [[1, 2, 3], 1, []], [(1, 2), 2, [3, 2]]])
        self.assertTrue(solver.supports_atmost())
        self.assertCountEqual(solver.enum_models(), [[-1, 2, -3], [-1, -2, 3]])

    def test_any_iterable_of_integers_is_a_clause(self):
        class Three:
            def __index__(self):
                return 3

        solver = Solver(bootstrap_with=iter([(1,), {2}, [Three()], range(4, 5), iter([5])]))
        self.assertEqual(list(solver.enum_models()), [[1, 2, 3, 4, 5]])

    def test_propagate_lists_assumptions_and_their_consequences_but_no_units(self):
        solver = Solver(bootstrap_with=[[-1, 2], [-2, 3], [4]])
        self.assertEqual(solver.propagate(assumptions=[1]), (True, [1, 2, 3]))
        self.assertEqual(solver.propagate([-4]), (False, []))

    def test_phases_choose_among_free_values(self):
        for phases in [1, -2, 3], [-1, 2, -3]:
            solver = Solver(bootstrap_with=[[1, 2, 3]])
            solver.set_phases(literals=phases)
            solver.solve()
            self.assertEqual(solver.get_model(), phases)

    def test_cleared_phases_have_no_say(self):
        plain, hinted = (Solver(bootstrap_with=[[1, 2, 3]]) for _ in range(2))
        plain.solve()
        hinted.set_phases(-lit for lit in plain.get_model())
        hinted.clear_phases([1, 2, 3])
        hinted.solve()
        self.assertEqual(hinted.get_model(), plain.get_model())

    def test_a_budget_limits_the_next_limited_solve_only(self):
        clauses = pigeons(6)
        for budget in Solver.conf_budget, Solver.dec_budget, Solver.prop_budget, Solver.tick_budget:
            solver = Solver(bootstrap_with=clauses)
            budget(solver, 3)
            self.assertIs(solver.clone().solve(), False)
            self.assertIsNone(solver.solve_limited())
            self.assertIsNone(solver.get_status())
            self.assertIs(solver.solve_limited(), False)

    def test_each_budget_counts_its_own_statistic(self):
        for budget, name in (Solver.conf_budget, "conflicts"), (Solver.dec_budget, "decisions"):
            solver = Solver(bootstrap_with=pigeons(8))
            budget(solver, 40)
            solver.solve_limited()
            self.assertEqual(solver.accum_stats()[name], 40)

    def test_a_budget_of_zero_or_minus_one_is_none(self):
        for nothing in 0, -1:
            solver = Solver(bootstrap_with=pigeons(5))
            solver.conf_budget(1)
            solver.conf_budget(nothing)
            self.assertIs(solver.solve_limited(), False)

    def test_statistics_options_and_the_timer(self):
        solver = Solver("m22", pigeons(6), True, seed=3, lucky=False)
        solver.configure({"scan": "middleout"})
        solver.solve()
        first = solver.time()
        solver.solve()
        self.assertGreater(first, 0)
        self.assertEqual(solver.time_accum(), first + solver.time())
        for name in "restarts", "conflicts", "decisions", "propagations":
            self.assertGreater(solver.accum_stats()[name], 0)
        options = solver.get_options()
        self.assertEqual([options[x] for x in ("seed", "lucky", "scan")], ["3", "0", "middleout"])
