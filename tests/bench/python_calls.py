"""Times the calls whose cost is the binding's own. `make bench-python` runs this."""

from collections.abc import Callable
from random import Random
from time import process_time

from libwatch import Solver

CLAUSES, VARIABLES, SOLVES, RUNS = 1_000_000, 500_000, 100_000, 3


def report(title: str, work: Callable[[Solver], object]) -> None:
    seconds = []
    for _ in range(RUNS):
        with Solver() as solver:
            start = process_time()
            work(solver)
            seconds.append(process_time() - start)
    print(f"| {title} | {min(seconds):.2f} |")


def main() -> None:
    random = Random(0)
    clauses = [
        [random.randint(1, VARIABLES) * random.choice((-1, 1)) for _ in range(3)]
        for _ in range(CLAUSES)
    ]

    def add_each(solver: Solver) -> None:
        for clause in clauses:
            solver.add_clause(clause)

    def solve_often(solver: Solver) -> None:
        solver.append_formula([[-1, 2], [-2, 3]])
        for _ in range(SOLVES):
            solver.solve([1])

    print("| Work | CPU seconds |\n|---|---|")
    report(f"{CLAUSES:,} clauses by `append_formula`", lambda s: s.append_formula(clauses))
    report("the same by `add_clause`", add_each)
    report(f"{SOLVES:,} solves of two clauses", solve_often)


if __name__ == "__main__":
    main()
