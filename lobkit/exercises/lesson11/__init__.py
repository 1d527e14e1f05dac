"""What lesson 11 asks: the whole solver, one function at a time."""
