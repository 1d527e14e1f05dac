"""What lesson 04 asks: the deadline problem."""
