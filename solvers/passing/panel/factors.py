"""A factorised matrix that many small solves, and several threads, can share."""

import numpy as np
from scipy.linalg import lapack

from solvers.common import Array


class Factors:
    """LAPACK's own routines: SciPy's checks round them take longer than a small solve does."""

    def __init__(self, matrix: Array) -> None:
        """A matrix in Fortran's order is overwritten."""
        self._lu, self._pivots, _ = lapack.dgetrf(matrix, overwrite_a=True)

    def solve(self, columns: Array, *, transposed: bool = False) -> Array:
        # The wrapper renumbers the pivots in place while it works, so each call gets its own.
        return np.asarray(lapack.dgetrs(self._lu, self._pivots.copy(), columns, trans=int(transposed))[0])
