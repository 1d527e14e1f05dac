"""Projects, schedules, the controlling path and Conditions 1-3, all in exact arithmetic."""
