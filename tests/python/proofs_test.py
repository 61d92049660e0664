"""Proofs, which the project's own checker must accept."""

import os
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import TestCase, mock

from libwatch import ProofError, Propagator, Solver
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
