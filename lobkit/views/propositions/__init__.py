"""Propositions 1-4 as a curve of the duration against one activity's crews, and Conditions 1-3 as a plan's twin."""
