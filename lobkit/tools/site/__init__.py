"""Getting the lessons to a learner: copying them, and the web editions."""
