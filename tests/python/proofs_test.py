"""Proofs, which the project's own checker must accept."""

import os
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import TestCase, mock

from libwatch import (
    ArgumentError,
    BusyError,
    ProofError,
    Propagator,
    Solver,
    StateError,
    StepKind,
)
from support import pigeons


class Proofs(TestCase):
    def setUp(self):
        folder = TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def is_accepted(self, *arguments):
        checker = Path(os.environ["BUILD"], "tests", "check-proof")
        run = subprocess.run([checker, *arguments], cwd=self.folder, env={}, capture_output=True)
        return run.returncode == 0

    def test_get_proof_gives_lines_that_refute_the_formula(self):
        clauses = pigeons(5)
        with Solver(bootstrap_with=clauses[1:], with_proof=True) as solver:
            self.assertTrue(solver.solve())
            clauses[:1] = [[*clauses[0], 31], [-31]]
            solver.append_formula(clauses[:2])
            self.assertFalse(solver.solve())
            proof = solver.get_proof()
        lines = [f"p cnf 31 {len(clauses)}", *(" ".join(map(str, [*c, 0])) for c in clauses), ""]
        (self.folder / "cnf").write_text("\n".join(lines))
        for steps in proof, ["0"]:
            (self.folder / "proof").write_text("\n".join([*steps, ""]))
            self.assertIs(self.is_accepted("drat-text", "cnf", "proof"), steps is proof)

    def test_options_name_the_files_of_an_incremental_proof(self):
        files = {"proof": self.folder / "proof", "calls": self.folder / "calls"}
        with Solver(bootstrap_with=pigeons(4)[1:], proof_format="idrup", **files) as solver:
            self.assertTrue(solver.solve())
            self.assertFalse(solver.solve([1]))
            self.assertRaises(ProofError, solver.for_each_model, print, [1])
        self.assertTrue(self.is_accepted("idrup", "calls", "proof"))

    def test_the_kept_proof_goes_with_its_solver(self):
        with mock.patch("tempfile.tempdir", str(self.folder)):
            deleted, dropped = Solver(with_proof=True), Solver(with_proof=True)
        deleted.clone().delete()
        self.assertEqual(len(os.listdir(self.folder)), 2)
        deleted.delete()
        del dropped
        self.assertEqual(os.listdir(self.folder), [])

    def test_what_a_proof_cannot_show_is_refused_and_loses_nothing(self):
        solver = Solver(bootstrap_with=[[1]], with_proof=True)
        self.assertRaises(ProofError, solver.add_atmost, [1], 0)
        self.assertRaises(ProofError, solver.new_range, 0, 1)
        self.assertRaises(ProofError, solver.new_set, [])
        self.assertRaises(ProofError, solver.optimize, [1])
        self.assertRaises(ProofError, solver.connect_propagator, Propagator())
        self.assertTrue(solver.solve())

    def test_a_file_that_cannot_be_written_is_an_error(self):
        self.assertRaisesRegex(ProofError, "nowhere", Solver, proof=self.folder / "nowhere" / "x")
        solver = Solver(bootstrap_with=[[1]], calls="/dev/full")
        self.assertRaises(ProofError, solver.delete)
        solver.delete()


class InMemory(TestCase):
    def test_each_traced_clause_follows_from_its_antecedents(self):
        steps, clauses, solver = [], {}, Solver()
        solver.set_tracer(steps.append)
        solver.append_formula(pigeons(4))
        self.assertFalse(solver.clone().solve())
        self.assertEqual([s.literals for s in steps if s.kind is StepKind.ADDED], pigeons(4))
        for kind, clause_id, literals, antecedents in steps:
            false = set(literals)
            for antecedent in antecedents[:-1]:
                (unit,) = set(clauses[antecedent]) - false
                false.add(-unit)
            if kind in (StepKind.DERIVED, StepKind.CONCLUDED):
                self.assertLessEqual(set(clauses[antecedents[-1]]), false)
            clauses[clause_id] = None if kind is StepKind.DELETED else literals
        self.assertEqual((steps[-1].kind, steps[-1].literals), (StepKind.CONCLUDED, []))

    def test_a_tracer_runs_only_in_searches_and_its_exception_comes_out(self):
        solver = Solver()
        solver.set_tracer(lambda step: solver.delete())
        solver.add_clause([1])
        self.assertRaises(BusyError, solver.solve)
        solver.set_tracer(None)
        self.assertTrue(solver.solve())
        self.assertRaises(StateError, solver.set_tracer, print)

    def test_misuse_of_a_kept_proof_loses_nothing(self):
        solver = Solver()
        solver.keep_proof(interpolants=True)
        solver.append_formula([[2], [1], [-1]])
        self.assertRaises(StateError, solver.get_core_clauses)
        self.assertRaises(StateError, solver.keep_proof)
        self.assertRaises(ArgumentError, solver.set_part, -1)
        self.assertRaises(ProofError, solver.add_atmost, [1], 0)
        self.assertRaises(ProofError, solver.for_each_model, print, [1])
        self.assertFalse(solver.solve())
        self.assertRaises(ArgumentError, solver.get_interpolants, 1)
        self.assertEqual(solver.get_core_clauses(), [2, 3])
        self.assertEqual(solver.get_interpolants(0), ([], [], [0]))
