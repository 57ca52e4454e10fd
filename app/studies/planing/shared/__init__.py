"""What the planing studies share."""
