"""What lesson 06 asks: what pruning buys."""
