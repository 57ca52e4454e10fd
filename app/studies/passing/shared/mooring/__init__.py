"""A mooring, as `passing/berth` and `passing/limits` take it."""
