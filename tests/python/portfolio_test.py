"""Solvers that differ, and hand each other clauses."""

from unittest import TestCase

from libwatch import ArgumentError, Solver
from support import pigeons

GUARD = 100


def guarded_pigeons():
    return Solver(bootstrap_with=[[*clause, -GUARD] for clause in pigeons(6)], factor=0)


class Portfolio(TestCase):
    def test_what_one_solver_exports_saves_another_its_search(self):
        bag = []
        first, second = guarded_pigeons(), guarded_pigeons()
        first.set_export(lambda clause, glue: bag.append((clause, glue)), 12)
        second.set_import(lambda: bag.pop() if bag else None)
        first, second = first.clone(), second.clone()
        self.assertFalse(first.solve([GUARD]))
        self.assertTrue(all(1 <= glue <= len(clause) <= 12 for clause, glue in bag))
        self.assertFalse(second.solve([GUARD]))
        self.assertTrue(second.solve())
        self.assertLess(second.accum_stats()["conflicts"], first.accum_stats()["conflicts"] / 4)

    def test_a_bad_import_raises_and_the_solver_goes_on(self):
        for reply, error in [
            (([1, 0], 2), ArgumentError),
            (([1], "2"), TypeError),
            ((1, 2), TypeError),
            ([1, 2], TypeError),
        ]:
            solver = guarded_pigeons()
            solver.set_import(lambda reply=reply: reply)
            self.assertRaises(error, solver.solve, [GUARD])
            self.assertEqual(solver.accum_stats()["imported_clauses"], 0)
            solver.set_import(None)
            self.assertFalse(solver.solve([GUARD]))

    def test_an_exception_in_an_export_ends_the_solve(self):
        solver = guarded_pigeons()
        solver.set_export(lambda _, glue: glue / 0)
        self.assertRaises(ZeroDivisionError, solver.solve, [GUARD])

    def test_each_number_gives_other_options_and_0_the_usual_ones(self):
        solvers = [Solver() for _ in range(10)]
        for number, solver in enumerate(solvers):
            solver.diversify(number)
        self.assertEqual(solvers[0].get_options(), Solver().get_options())
        self.assertEqual(len({str(solver.get_options()) for solver in solvers}), len(solvers))
        for number in -1, 2**32:
            self.assertRaises(ArgumentError, solvers[0].diversify, number)
