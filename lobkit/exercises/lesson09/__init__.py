"""What lesson 09 asks: your own project."""
