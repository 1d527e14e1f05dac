"""Benchmarks, which print and never fail. Run one from the top folder: python -m tests.benchmarks.speed"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))  # for the tests' support code
