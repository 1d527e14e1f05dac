"""What lesson 10 asks: when the assumptions break."""
