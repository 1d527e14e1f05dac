"""What lesson 05 asks: branch and bound."""
