"""What the impact studies share."""
