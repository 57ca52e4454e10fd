"""The coastline reader. Each format is a module that returns a `Drawing`; `reading` makes land of it."""

from app.files.plan.coast.reading import Coast, read_coast

__all__ = ["Coast", "read_coast"]
