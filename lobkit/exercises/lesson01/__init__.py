"""What lesson 01 asks: building a line of balance."""
