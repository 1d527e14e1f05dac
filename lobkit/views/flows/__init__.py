"""The views beyond the paper's assumptions: crews that may wait, idle time, and units that differ."""
