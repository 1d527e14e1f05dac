"""What lesson 03 asks: propositions."""
