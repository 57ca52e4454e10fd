"""`passing/harbour`: loads on moored ships, and the water level, as ships go through a harbour."""
