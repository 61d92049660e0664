"""The four scans, as an option and as functions, and scans in Python."""

from functools import partial
from itertools import product
from unittest import TestCase

from libwatch import ArgumentError, CallbackError, Solver, StateError, scans
from support import formulas, models, pigeons


class InTheSolver(TestCase):
    def test_every_scan_gives_the_same_models(self):
        for (_, clauses), kind in product(formulas(10), scans.KINDS):
            solver = Solver(bootstrap_with=clauses, scan=kind)
            if kind != "restore":
                twin = solver.clone()
                twin.set_scan(partial(scans.take, kind))
                self.assertCountEqual(twin.enum_models(), models(clauses))
            self.assertCountEqual(solver.enum_models(), models(clauses))

    def test_a_cursor_is_kept_and_the_test_serves_only_during_its_scan(self):
        seen = []

        def scan(size, acceptable, cursor):
            seen.append((cursor.position, cursor.backward, acceptable))
            self.assertRaises(IndexError, acceptable, size)
            return scans.take("middleout", size, acceptable, cursor)

        solver = Solver(bootstrap_with=pigeons(5))
        solver.set_scan(scan)
        self.assertIs(solver.solve(), False)
        self.assertTrue(any(position and backward for position, backward, _ in seen))
        self.assertRaises(StateError, seen[0][2], 0)

    def test_a_wrong_result_is_an_error_that_loses_nothing(self):
        for message, scan in [
            ("missed", lambda size, acceptable, cursor: None),
            ("not acceptable", lambda size, acceptable, cursor: 0),
            ("index outside", lambda size, acceptable, cursor: size),
            ("index outside", lambda size, acceptable, cursor: -1),
            ("cursor outside", lambda size, acceptable, cursor: setattr(cursor, "position", 999)),
        ]:
            solver = Solver(bootstrap_with=pigeons(5))
            solver.set_scan(scan)
            self.assertRaisesRegex(CallbackError, message, solver.solve)
            solver.set_scan(None)
            self.assertIs(solver.solve(), False)


class ByThemselves(TestCase):
    def test_each_looks_in_its_own_order(self):
        for kind, backward, order in [
            ("nostate", False, [0, 1, 2, 3, 4]),
            ("restore", False, [3, 4]),
            ("circular", False, [3, 4, 0, 1]),
            ("middleout", False, [3, 4, 1, 0]),
            ("middleout", True, [1, 0, 3, 4]),
        ]:
            asked, cursor = [], scans.Cursor(2, backward)
            self.assertIsNone(scans.move(kind, 5, asked.append, cursor))
            self.assertEqual((asked, cursor.position), (order, 2))

    def test_move_stops_on_the_element_and_take_beyond_it(self):
        for scan, position in (scans.move, 3), (scans.take, 4):
            cursor = scans.Cursor()
            self.assertEqual(scan("circular", 5, lambda index: index == 3, cursor), 3)
            self.assertEqual(cursor.position, position)

    def test_errors_are_exceptions(self):
        self.assertRaises(ArgumentError, scans.move, "fast", 5, bool, scans.Cursor())
        self.assertRaises(ArgumentError, scans.move, "circular", 5, bool, scans.Cursor(5))
        self.assertRaises(ArgumentError, scans.take, "circular", -1, bool, scans.Cursor())
        self.assertRaises(KeyError, scans.take, "circular", 5, {}.__getitem__, scans.Cursor())
