"""doc/python.md and examples/python do what they say."""

import doctest
import io
import re
import runpy
from contextlib import redirect_stdout
from pathlib import Path
from unittest import TestCase

import libwatch

PAGE = Path("doc/python.md").read_text(encoding="utf-8")


def output_of(example):
    with redirect_stdout(io.StringIO()) as output:
        runpy.run_path(f"examples/python/{example}", run_name="__main__")
    return output.getvalue().splitlines()


class Manual(TestCase):
    def test_its_sessions_print_what_it_shows(self):
        sessions = "\n".join(re.findall(r"```pycon\n(.*?)```", PAGE, re.DOTALL))
        test = doctest.DocTestParser().get_doctest(sessions, {}, "python.md", None, 0)
        failed, attempted = doctest.DocTestRunner(verbose=False).run(test)
        self.assertEqual(failed, 0)
        self.assertGreater(attempted, 0)

    def test_it_names_every_public_thing(self):
        names = libwatch.__all__ + dir(libwatch.Solver) + dir(libwatch.Propagator)
        words = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", PAGE))))
        self.assertEqual([name for name in names if name[0] != "_" and name not in words], [])

    def test_the_queens(self):
        board = [".Q....", "...Q..", ".....Q", "Q.....", "..Q...", "....Q."]
        self.assertEqual(
            output_of("queens.py"),
            ["second square: True", *board, "corner: False", "to blame: [1]", "solutions: 4"],
        )
