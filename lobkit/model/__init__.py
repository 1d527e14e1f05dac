"""Projects and plans, in exact arithmetic.

The paper is in equations.py, path.py, propositions.py and conditions.py, to be read in that order.
The other files check input, hold results and put them into words; flows.py goes beyond the paper.
"""
