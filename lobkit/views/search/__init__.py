"""The views of the search: the tree, one node, the stepper, and the table that does without a tree."""
