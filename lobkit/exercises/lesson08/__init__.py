"""What lesson 08 asks: sensitivity."""
