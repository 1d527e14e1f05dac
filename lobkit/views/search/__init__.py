"""The pictures of the search, and their controls. A file's first word says where a learner meets it.

grow_*      explorers.grow: the tree of all plans, grown by clicking
node_*      explorers.node, and the right half of the stepper: one node, and why it is kept or cut
stepper_*   explorers.stepper: a recorded search, frame by frame
dp_table*   explorers.table: the dynamic programme

They share symbols.py (how a node looks), plans_bar.py (the bar of all plans) and captions.py (the sentences).
"""
