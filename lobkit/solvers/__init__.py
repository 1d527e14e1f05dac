"""Ways to find the fewest crews that meet a deadline. `solve.py` chooses among them."""
