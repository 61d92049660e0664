"""Runs the tests for package_test.sh, and ends with the line that tests/run.sh counts."""

import os
import sys
import unittest

loader = unittest.TestLoader()
if sys.argv[1:]:
    suite = loader.loadTestsFromNames(sys.argv[1:])
else:
    suite = loader.discover(os.path.dirname(__file__), pattern="*_test.py")
result = unittest.TextTestRunner(sys.stdout, verbosity=0).run(suite)
failures = result.failures + result.errors
failed = len({getattr(test, "test_case", test).id() for test, _ in failures})
print(f"{result.testsRun - failed} passed, {failed} failed")
sys.exit(failed > 0)
