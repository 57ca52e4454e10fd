"""A strip of bottom plating that bends under a slam, with the water that moves with it."""
