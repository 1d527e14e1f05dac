"""One folder for each thing that a learner sees, with its pictures and its controls together."""
