"""The views of what happens when the data changes: the dashboard, the staircase and the plots."""
