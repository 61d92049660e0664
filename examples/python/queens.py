"""libwatch from Python: queens that do not attack each other. doc/python.md says how to install."""

from collections import defaultdict
from itertools import product

from libwatch import Solver

SIZE = 6


def queen(row: int, column: int) -> int:
    return 1 + row * SIZE + column


def add_rules(solver: Solver) -> None:
    """Each row has a queen, and no column or diagonal has two."""
    for row in range(SIZE):
        solver.add_clause(queen(row, column) for column in range(SIZE))
    lines = defaultdict(list)
    for row, column in product(range(SIZE), repeat=2):
        for line in ("|", column), ("/", row + column), ("\\", row - column):
            lines[line].append(queen(row, column))
    for squares in lines.values():
        solver.add_atmost(squares, 1)


def main() -> None:
    with Solver() as solver:
        add_rules(solver)
        print("second square:", solver.solve(assumptions=[queen(0, 1)]))
        for row in range(SIZE):
            squares = [queen(row, column) for column in range(SIZE)]
            print("".join("Q" if solver.is_true(square) else "." for square in squares))
        print("corner:", solver.solve(assumptions=[queen(0, 0)]))
        print("to blame:", solver.get_core())
        print("solutions:", len(list(solver.enum_models())))


if __name__ == "__main__":
    main()
