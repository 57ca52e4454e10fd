"""The hull reader: any supported file becomes a `sections` input, with a record of what was assumed."""

from app.files.hull.options import Assumption, Assumptions, HullOptions
from app.files.hull.reading import HullFile, read_hull
from app.files.hull.source import Source

__all__ = ["Assumption", "Assumptions", "HullFile", "HullOptions", "Source", "read_hull"]
