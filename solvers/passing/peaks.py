"""The extremes of load curves, located between the staggers at which they were solved."""

from collections.abc import Callable

import numpy as np

from solvers.common import Array

_BETWEEN = np.linspace(-1, 1, 401)
_SEXTIC, _QUARTIC = (
    np.vander(_BETWEEN, 2 * half + 1) @ np.linalg.inv(np.vander(np.arange(-half, half + 1.0)))
    for half in (3, 2)
)


def largest(staggers: Array, curves: Array) -> tuple[Array, Array]:
    """The greatest of each row's values, and its stagger. Of equal values the first is taken."""
    index = _first_greatest(curves)
    return curves[np.arange(len(curves)), index], staggers[index]


def summits(
    staggers: Array, curves: Array, resample: Callable[[Array], Array] | None = None, zooms: int = 3
) -> tuple[Array, Array]:
    """The top of each row and its stagger, for even staggers, from a polynomial through seven points.

    Where a top is too sharp for that, `resample`, which gives the rows at any staggers, is asked for more.
    """
    values, places = largest(staggers, curves)
    scales = np.abs(curves).max(axis=1)
    step = staggers[1] - staggers[0]
    sharp = []
    for row, index in enumerate(_first_greatest(curves)):
        if 3 <= index < len(staggers) - 3:
            fitted = _SEXTIC @ curves[row, index - 3 : index + 4]
            rougher = _QUARTIC @ curves[row, index - 2 : index + 3]
            if resample and zooms and abs(fitted.max() - rougher.max()) > 1e-4 * scales[row]:
                sharp.append(row)
            elif fitted.max() > values[row] + 1e-12 * scales[row]:
                values[row], places[row] = fitted.max(), places[row] + step * _BETWEEN[fitted.argmax()]
    if resample and sharp:
        closer = places[sharp, None] + step * np.linspace(-1.5, 1.5, 13)
        again = resample(closer.ravel()).reshape(len(curves), *closer.shape)
        for slot, row in enumerate(sharp):

            def one_row(at: Array, row: int = row) -> Array:
                return resample(at)[[row]]

            (values[row],), (places[row],) = summits(closer[slot], again[[row], slot], one_row, zooms - 1)
    return values, places


def magnitudes(staggers: Array, curves: Array, resample: Callable[[Array], Array] | None = None) -> Array:
    """The peak of each row either way, by `summits`."""

    def both_ways(rows: Array) -> Array:
        return np.vstack([rows, -rows])

    again = (lambda at: both_ways(resample(at))) if resample else None
    return np.asarray(summits(staggers, both_ways(curves), again)[0].reshape(2, -1).max(axis=0))


def _first_greatest(curves: Array) -> np.typing.NDArray[np.intp]:
    """Rounding must not decide between the twin peaks of a symmetric curve."""
    slack = 1e-9 * np.abs(curves).max(axis=1, keepdims=True)
    return np.asarray(np.argmax(curves >= curves.max(axis=1, keepdims=True) - slack, axis=1))
