"""What the friction studies share."""
