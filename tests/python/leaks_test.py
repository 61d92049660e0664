"""The extension's reference counts and buffers, on the paths of success and of failure."""

import gc
import sys
import tracemalloc
import weakref
from contextlib import suppress
from functools import partial
from tempfile import NamedTemporaryFile
from unittest import TestCase

from libwatch import Error, Solver, _native, errors, scans
from support import Hidden, pigeons

ROUNDS = 6

# Too large for Python to share, so its count of references tells of a leak.
BIG = 1000
CLAUSE = [1, 2, BIG]
FORMULA = [CLAUSE, [-1, -2], [-3], *([*clause, BIG] for clause in pigeons(3))]


def ignore(*_):
    pass


def fail(*_):
    raise Error


def use_lists(solver, lits):
    digits = [solver.new_range(0, BIG % 7), solver.new_set([BIG])]
    for call in [
        solver.add_clause,
        solver.solve,
        solver.shrink_model,
        solver.set_phases,
        solver.propagate,
        solver.new_set,
        lambda lits: solver.append_formula([lits, [lits, 2]]),
        lambda lits: solver.solve(CLAUSE, temporary=[lits]),
        lambda lits: solver.add_linear(CLAUSE, "<=", BIG, lits, guard=BIG),
        lambda lits: solver.add_constraint(solver.new_table(digits, [lits[1:]])),
        lambda lits: solver.add_or([BIG, solver.new_count(digits, lits[1:], "<=", BIG)]),
        lambda lits: solver.add_or([solver.new_element(digits, *digits), *lits]),
        lambda lits: solver.optimize(CLAUSE, lits, on_model=ignore, on_bound=ignore),
        lambda lits: solver.for_each_model(ignore, lits, assumptions=CLAUSE),
    ]:
        with suppress(Error, TypeError):
            call(lits)


def use_callbacks(callback):
    for setter in Solver.set_terminate, Solver.set_learn, Solver.set_fixed, Solver.set_scan:
        solver = Solver(bootstrap_with=FORMULA)
        solver.set_scan(partial(scans.take, "circular"))
        setter(solver, callback)
        with suppress(Error):
            solver.clone().solve([-BIG])
    solver = Solver(bootstrap_with=FORMULA)
    bag = [([BIG, -BIG], BIG)]
    solver.set_export(callback)
    solver.set_import(lambda: bag.pop() if bag else None)
    with suppress(Error):
        solver.clone().solve([-BIG])
    solver = Solver()
    Hidden(FORMULA).attach(solver).decide = callback
    with suppress(Error):
        solver.solve([-BIG])
        solver.solve()


def use_everything():
    solver = Solver(bootstrap_with=FORMULA, seed=BIG)
    solver.simplify(), solver.get_clauses(), solver.get_options(), solver.accum_stats()
    solver.solve([-BIG]), solver.minimize_core(), solver.get_core(), solver.clone().delete()
    solver.solve(), solver.get_model(), solver.is_true(BIG), solver.flip(BIG), solver.fixed(BIG)
    solver.optimize(CLAUSE, [BIG] * 3), solver.get_objective(), solver.get_bound()
    for lits in CLAUSE, [1, BIG, 0], [1, BIG, None]:
        use_lists(solver.clone(), lits)
    use_callbacks(ignore)
    use_callbacks(fail)


def repeat_everything():
    for _ in range(ROUNDS):
        use_everything()
    gc.collect()
    # The cache of attributes holds on to names that the extension has looked up.
    getattr(sys, "_clear_internal_caches", sys._clear_type_cache)()


def least_growth(measure):
    """A leak grows in every round, whereas Python's own caches fill now and then."""
    sizes = []
    for _ in range(4):
        repeat_everything()
        sizes.append(measure())
    return min(abs(after - before) for before, after in zip(sizes, sizes[1:]))


class Leaks(TestCase):
    def test_repeating_everything_keeps_no_reference(self):
        watched = BIG, CLAUSE, FORMULA, ignore, fail, _native.Handle, errors, errors.ArgumentError
        repeat_everything()
        before = list(map(sys.getrefcount, watched))
        constants = None, True, False
        self.assertLess(least_growth(lambda: sum(map(sys.getrefcount, constants))), ROUNDS)
        self.assertEqual(list(map(sys.getrefcount, watched)), before)

    def test_repeating_everything_keeps_no_memory(self):
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        self.assertLess(least_growth(lambda: len(tracemalloc.take_snapshot().traces)), ROUNDS)

    def test_a_dropped_solver_is_released(self):
        with NamedTemporaryFile() as log:
            solver = Solver(bootstrap_with=[[1, 2]], calls=log.name)
            self.assertEqual(log.read(), b"")
            del solver
            self.assertIn(b"1 2 0", log.read())

    def test_a_cycle_through_a_callback_or_a_propagator_is_collected(self):
        one, other = Solver(), Solver()
        one.set_terminate(one.nof_vars)
        Hidden([[1]]).attach(other).solver = other
        alive = weakref.WeakSet([one, other])
        del one, other
        gc.collect()
        self.assertEqual(len(alive), 0)
