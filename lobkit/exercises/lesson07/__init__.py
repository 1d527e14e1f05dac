"""What lesson 07 asks: the highway."""
