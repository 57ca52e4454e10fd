"""A moored ship on her lines and fenders: at rest, in time, and the passing speed that is safe."""
