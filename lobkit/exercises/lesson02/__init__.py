"""What lesson 02 asks: controlling activities."""
