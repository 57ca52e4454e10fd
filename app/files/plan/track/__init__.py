"""The track reader: a table's rows become fixes, and one vessel's fixes in one passage become a track."""

from app.files.plan.track.reading import Voyage, read_track

__all__ = ["Voyage", "read_track"]
