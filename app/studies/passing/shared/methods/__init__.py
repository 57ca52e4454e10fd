"""The methods that solve a passage, and the choice among them."""
