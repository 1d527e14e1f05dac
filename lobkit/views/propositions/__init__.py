"""Propositions 1-4: the curve of the project's duration against one activity's rate, and its slider."""
