"""What the passing studies share."""
