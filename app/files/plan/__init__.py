"""Readers of a harbour's plan: `coast` for its land, and `track` for a ship's path.

Both load Shapely, so only `options` is imported when the server starts.
"""
