"""What every solver shares: array types, constants, warnings and refusals."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
ComplexArray: TypeAlias = NDArray[np.complex128]

GRAVITY = 9.80665
"""Standard gravity, m/s²."""
KNOT = 1852 / 3600
"""In m/s."""


def speed_text(speed: float) -> str:
    """A ship's speed for a message: in knots for the reader, and in m/s as the API takes it."""
    knots = format(speed / KNOT, ".2g" if abs(speed) < KNOT else ".1f")
    return f"{knots} kn ({speed:.3g} m/s)"


@dataclass(frozen=True)
class Notice:
    """A warning on a result. The message gives the value, the range it left, and the remedy."""

    code: str
    message: str


class Remark(Notice):
    """A notice of what every run of its kind does. A sweep leaves it out, lest it bury the real warnings."""


class Refusal(ValueError):
    """Input for which no honest answer exists.

    `field` is the dotted path of the request field to blame (`"motion.mass"`), or empty when no
    single field is. The message gives the value and the cure.
    """

    def __init__(self, field: str, message: str) -> None:
        super().__init__(field, message)
        self.field = field
        self.message = message

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message
