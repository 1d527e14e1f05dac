"""The views of one plan: its Line-of-Balance chart, its controlling path and its pace profile."""
