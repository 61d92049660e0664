"""Threads, interrupts and Ctrl-C. The solves here never end unless they are stopped."""

import faulthandler
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from threading import Thread
from time import sleep
from unittest import TestCase

from libwatch import BusyError, Interrupted, Solver
from support import endless, pigeons

ENDLESS = endless()


def wait_until_busy(solver):
    """With no callback in Python, this can return only if the solve has given up the lock."""
    while True:
        try:
            solver.nof_vars()
        except BusyError:
            return
        sleep(0.001)


class Stopping(TestCase):
    def setUp(self):
        # A failure here is a hang, which should say where it is.
        faulthandler.dump_traceback_later(600, exit=True)
        self.addCleanup(faulthandler.cancel_dump_traceback_later)
        self.solver = Solver(bootstrap_with=ENDLESS)

    def signal_when_busy(self, number, handler):
        self.addCleanup(signal.signal, number, signal.signal(number, handler))
        sender = Thread(target=lambda: (wait_until_busy(self.solver), os.kill(os.getpid(), number)))
        sender.start()
        self.addCleanup(sender.join)

    def test_another_thread_may_only_interrupt(self):
        solver = self.solver
        with ThreadPoolExecutor() as pool:
            answer = pool.submit(solver.solve_limited, expect_interrupt=True)
            try:
                wait_until_busy(solver)
                for call in solver.solve, solver.delete, solver.get_model, solver.accum_stats:
                    self.assertRaises(BusyError, call)
                for call in solver.add_clause, solver.append_formula, solver.optimize:
                    self.assertRaises(BusyError, call, [])
                self.assertRaises(BusyError, solver.conf_budget, 1)
                self.assertIs(Solver(bootstrap_with=pigeons(4)).solve(), False)
            finally:
                solver.interrupt()
            self.assertIsNone(answer.result())

    def test_an_interrupt_lasts_until_it_is_cleared_and_spares_propagation(self):
        solver = Solver(bootstrap_with=[[-1, 2]])
        solver.interrupt()
        self.assertIsNone(solver.solve_limited())
        self.assertRaises(Interrupted, solver.solve)
        self.assertRaises(Interrupted, next, solver.enum_models())
        self.assertEqual(solver.propagate([1]), (True, [1, 2]))
        solver.clear_interrupt()
        self.assertIs(solver.solve_limited(), True)

    def test_the_terminate_callback_stops_a_solve(self):
        replies = [True, False, False]
        self.solver.set_terminate(replies.pop)
        self.assertIsNone(self.solver.solve_limited())
        self.assertEqual(replies, [])

    def test_ctrl_c_raises_and_the_solver_goes_on(self):
        self.signal_when_busy(signal.SIGINT, signal.default_int_handler)
        self.assertRaises(KeyboardInterrupt, self.solver.solve)
        self.assertIs(self.solver.solve([-lit for lit in ENDLESS[0]]), False)

    def test_a_signal_handler_may_interrupt(self):
        self.signal_when_busy(signal.SIGUSR1, lambda *_: self.solver.interrupt())
        self.assertIsNone(self.solver.solve_limited())


class Sharing(TestCase):
    def test_threads_that_share_a_solver_get_right_answers_or_an_exception(self):
        solver = Solver(bootstrap_with=[[-1, 2]])
        solver.set_terminate(lambda: sleep(0))

        def ask(number):
            while True:
                try:
                    solver.add_clause([2, number + 3])
                    return solver.solve([1, 2 if number % 2 else -2])
                except BusyError:
                    sleep(0)

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(ask, range(100))), [False, True] * 50)
