"""What long waves change in the flow on two ships at steady speeds.

The depth-averaged potential obeys ∇²φ − φ_tt/gh = 0 between the hulls. Each ship's flow is steady in its own
frame, so its part of wavenumber k along the track dies away across it as exp(−βk|y|), with β = √(1 − F²). It
reaches the other ship at the frequency kΔU. That ship scatters it, and radiates waves that act back on
itself and on the first. All this is found twice, with the free surface and under a rigid lid, and only the
difference is kept: the rigid flow itself, and each hull's response, are the panels'.
"""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from solvers.common import GRAVITY, Array, ComplexArray
from solvers.memory import MEMORY, digest
from solvers.passing.panel.pair import Pair, Scatterer
from solvers.passing.panel.walls import Walls
from solvers.passing.panel.wave_field import ReturnedWaves, WaveField, fade
from solvers.passing.panel.wave_modes import WaveModes

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_RETURNED = 5.0
"""Waves that cross the gap twice are followed up to this wavenumber, times the gap."""
_ECHOED = 6.0
"""The same for the echo of those that cross it once."""


@dataclass(frozen=True, eq=False)
class _Path:
    """Wavenumbers from zero up, off the real axis, and their weights."""

    wavenumbers: ComplexArray
    weights: ComplexArray

    @classmethod
    def through(cls, edges: Array, offset: float) -> "_Path":
        """Gauss's rule between the `edges`, on a path that leaves zero at 45° and levels at `offset`."""
        half = np.diff(edges)[:, None] / 2
        real, weights = (edges[:-1, None] + half * (1 + _NODES)).ravel(), (half * _WEIGHTS).ravel()
        bend = np.tanh(real / abs(offset))
        return cls(real + 1j * offset * bend, weights * (1 + 1j * np.sign(offset) * (1 - bend**2)))


def _decay(wavenumbers: ComplexArray, froude: float, frequencies: ComplexArray) -> ComplexArray:
    from solvers.passing.panel.wave_kernels import decay_rates

    return decay_rates(wavenumbers, float(froude), frequencies)


class _Echo:
    """The change in the potential round a hull that its own sinks make, over that under a rigid lid."""

    def __init__(self, hull: WaveModes, walls: Walls, depth: float) -> None:
        self._hull, self._walls = hull, walls
        finest, step = hull.finest, 6 / hull.length
        edges = np.r_[0.0, step / 64, step / 16, step / 4, step * np.arange(1, 1.6 * finest / step + 1)]
        # The path passes under the waves' own wavenumber, and under those of a channel's modes.
        path = _Path.through(edges, -min(2 / hull.length, finest / 4))
        self._wavenumbers = k = path.wavenumbers
        weights = path.weights * np.exp(-((k / finest) ** 4)) / (2 * np.pi * depth)
        along = (weights[:, None] * hull.amplitudes(k))[:, :, None] * hull.amplitudes(-k)[:, None]
        # The modes are even and odd about midships in turn. So between two of the same parity the echo is
        # symmetric, between the others it is antisymmetric, and one triangle of it is enough.
        rows, columns = np.triu_indices(along.shape[1])
        same = (rows + columns) % 2 == 0
        self._triangles = [
            (rows[pairs], columns[pairs], along[:, rows[pairs], columns[pairs]]) for pairs in (same, ~same)
        ]
        self._rigid = walls.across(k, hull.lines, hull.lines)

    def amplified(
        self, ambient: Array | ComplexArray, froude: float, frequencies: ComplexArray
    ) -> ComplexArray:
        """`ambient[frequency, mode]` with the echo, on the hull at this Froude number."""
        return np.asarray(np.linalg.solve(self._matrices(froude, frequencies), ambient[..., None])[..., 0])

    def steady_stream(self, froude: float) -> Array:
        """The flow that the hull meets at this Froude number, over its speed, with the echo."""
        stream = self._hull.stream
        if not froude:
            return stream
        solve = partial(self.amplified, stream[None], froude, np.zeros(1, complex))
        return np.asarray(MEMORY.hold(("steady stream", self._hull.key, froude), solve)[0].real)

    def at_rest(self, wavenumbers: ComplexArray, frequencies: ComplexArray) -> dict[int, ComplexArray]:
        """Of a unit wave along each line, with the echo: [frequency, mode, line], by the wavenumbers' sign.

        A hull at rest meets the same frequencies with either heading of the other ship, so both are solved
        together.
        """

        def solve() -> dict[int, ComplexArray]:
            along = np.stack([self._hull.amplitudes(sign * wavenumbers) for sign in (1, -1)], axis=2)
            ambient = np.kron(along, np.eye(len(self._hull.lines)))
            ahead, astern = np.split(np.linalg.solve(self._matrices(0.0, frequencies), ambient), 2, axis=2)
            return {1: ahead, -1: astern}

        key = "echo", self._hull.key, digest(wavenumbers.view(float), frequencies.view(float))
        return MEMORY.hold(key, solve)

    def _matrices(self, froude: float, frequencies: ComplexArray) -> ComplexArray:
        """Unit amplitudes of the modes, less those that come back for them: [frequency, mode, mode]."""
        hull, size, lines = self._hull, len(self._hull.scattering), len(self._hull.lines)

        def change(signed_froude: float) -> ComplexArray:
            """[line, line, frequency, κ]."""
            decay = _decay(self._wavenumbers, signed_froude, frequencies)
            across = self._walls.across(decay, hull.lines, hull.lines) - self._rigid
            return across.transpose(2, 3, 0, 1)

        forward = change(froude)
        if froude and frequencies.any():
            backward = change(-froude)
            parts = [(1, forward + backward), (-1, forward - backward)]
        else:
            parts = [(1, 2 * forward)]
        echo = np.zeros((size // lines, lines, size // lines, lines, len(frequencies)), complex)
        for (sign, across), (rows, columns, along) in zip(parts, self._triangles, strict=False):
            summed = (along.T @ across.reshape(-1, len(along)).T).reshape(len(rows), lines, lines, -1)
            echo[rows, :, columns], echo[columns, :, rows] = summed, sign * summed
        # The scattering is real, so the echo's real and imaginary parts go through it side by side.
        matrices = (-hull.scattering.T @ echo.view(float).reshape(size, size, -1)).view(complex)
        matrices[range(size), range(size)] += 1
        return np.asarray(matrices.transpose(2, 0, 1))


class _Hull:
    """One of the two hulls, on its track at `y`. `ahead` is +1 if the stagger is the other hull's lead."""

    def __init__(self, hull: Scatterer, pair: Pair, y: float, ahead: int) -> None:
        self.modes = WaveModes(hull)
        self.echo = _Echo(self.modes, pair.walls.seen_from(y), pair.depth)
        self.lines, self.ahead = self.modes.lines + y, ahead


class _Moving(NamedTuple):
    """A hull at its speed. `stream` is the flow that it meets, over that speed, with its steady echo."""

    hull: _Hull
    speed: float
    froude: float
    stream: Array


class _Received(NamedTuple):
    """One ship's flow at unit speed on the other, [wavenumber, mode], with waves and under a rigid lid.

    The `wavenumbers` are signed, and go with the sender's lead; the `frequencies` are over √(gh).
    """

    wavenumbers: ComplexArray
    frequencies: ComplexArray
    waves: ComplexArray
    rigid: ComplexArray


class LongWaves:
    """For one pair of hulls, at any speeds below that of long waves."""

    def __init__(self, pair: Pair) -> None:
        self._walls, self._depth = pair.walls, pair.depth
        self._own, self._other = _Hull(pair.own, pair, 0.0, 1), _Hull(pair.other, pair, pair.separation, -1)
        own, other = self._own.modes, self._other.modes
        lengths = own.length + other.length
        self._reach = 2 * max(lengths, lengths / 2 + 3 * pair.separation)
        gap = pair.separation - own.half_beam - other.half_beam
        finest = 1.25 * min(own.finest, other.finest, 16 / gap)
        # Above the real axis every frequency has grown from rest, so that waves only leave a ship.
        edges = np.linspace(0, finest, math.ceil(finest * self._reach / 8) + 1)
        path = _Path.through(edges, 2 / self._reach)
        self._wavenumbers = path.wavenumbers
        self._weights = path.weights * fade(path.wavenumbers.real / finest) / (np.pi * pair.depth)
        self._returned = slice(len(_NODES) * int(np.searchsorted(edges, _RETURNED / gap)))
        self._echoed = slice(len(_NODES) * int(np.searchsorted(edges, _ECHOED / gap)))
        self._along = {
            (hull.ahead, sign): hull.modes.amplitudes(sign * path.wavenumbers)
            for hull in (self._own, self._other)
            for sign in (1, -1)
        }

    def prepare(self) -> None:
        """Work out now what the loads on both hulls need, so that a pickled copy has it."""
        _ = self._own.modes.load_forms, self._other.modes.load_forms

    def at(self, speed: float, own_speed: float = 0.0) -> WaveField:
        """On own ship, with the other at `speed`. Both speeds are through the water, along x."""
        own, other = self._moving(self._own, own_speed), self._moving(self._other, speed)
        return self._field(own, other, self._received(other, own), self._received(own, other, self._returned))

    def on_both(self, own_speed: float, other_speed: float) -> tuple[WaveField, WaveField]:
        own, other = self._moving(self._own, own_speed), self._moving(self._other, other_speed)
        at_own, at_other = self._received(other, own), self._received(own, other)
        return self._field(own, other, at_own, at_other), self._field(other, own, at_other, at_own)

    def _moving(self, hull: _Hull, speed: float) -> _Moving:
        froude = speed / math.sqrt(GRAVITY * self._depth)
        return _Moving(hull, speed, froude, hull.echo.steady_stream(froude))

    def _received(self, sender: _Moving, receiver: _Moving, rows: slice = slice(None)) -> _Received | None:
        """At these rows of the wavenumbers. None from a ship at rest in the water."""
        if not sender.speed:
            return None
        k, closing = self._wavenumbers[rows], sender.froude - receiver.froude
        sign, modes = int(math.copysign(1, closing)), sender.hull.modes
        along_sender = self._along[sender.hull.ahead, -sign][rows]
        along_receiver = self._along[receiver.hull.ahead, sign][rows]

        def on_lines(decay: ComplexArray, stream: Array) -> ComplexArray:
            sinks = along_sender @ (modes.scattering @ stream).reshape(-1, len(modes.lines))
            across = self._walls.across(decay, receiver.hull.lines, sender.hull.lines)
            return np.asarray(np.einsum("kij,kj->ki", across, sinks))

        def in_modes(incident: ComplexArray) -> ComplexArray:
            return np.asarray((along_receiver[:, :, None] * incident[:, None]).reshape(len(k), -1))

        incident = on_lines(math.sqrt(1 - sender.froude**2) * k, sender.stream)
        frequencies, waves = abs(closing) * k, in_modes(incident)
        felt, echo = self._echoed, receiver.hull.echo
        if receiver.froude:
            waves[felt] = echo.amplified(waves[felt], receiver.froude, frequencies[felt])
        else:
            waves[felt] = np.matvec(echo.at_rest(k[felt], frequencies[felt])[sign], incident[felt])
        return _Received(sign * k, frequencies, waves, in_modes(on_lines(k, modes.stream)))

    def _field(
        self, ship: _Moving, other: _Moving, received: _Received | None, sent: _Received | None
    ) -> WaveField:
        ahead, field = ship.hull.ahead, _steady_field(ship.hull.modes, ship.speed, ship.stream)
        if received:
            spectrum = other.speed * (received.waves - received.rigid).T * self._weights
            field = replace(field, wavenumbers=ahead * received.wavenumbers, spectrum=spectrum)
        returned = self._returned_to(ship, other, sent) if sent else None
        return replace(field, speed=ahead * (other.speed - ship.speed), reach=self._reach, returned=returned)

    def _returned_to(self, ship: _Moving, other: _Moving, sent: _Received) -> ReturnedWaves:
        """The other hull's sinks in the flow that it was `sent`, radiated back with all wavenumbers κ."""
        rows, modes = self._returned, other.hull.modes
        # Under the real axis, as for an echo. The second half of the path is the first, reversed.
        half, weights = self._wavenumbers[rows].conj(), self._weights[rows]
        kappa = np.r_[half, -half]
        along = modes.amplitudes(-kappa)

        def radiated(amplitudes: ComplexArray, decay: ComplexArray) -> ComplexArray:
            sinks = (amplitudes[rows] @ modes.scattering.T).reshape(len(half), -1, len(modes.lines))
            across = self._walls.across(decay, ship.hull.lines, other.hull.lines)
            spectra = (sinks.transpose(2, 0, 1) @ along.T)[..., None]
            return np.asarray(sum(across[..., line] * spectra[line] for line in range(len(spectra))))

        decay = np.hstack([_decay(half, way * other.froude, sent.frequencies[rows]) for way in (1, -1)])
        change = radiated(sent.waves, decay) - radiated(sent.rigid, np.r_[half, half][None])
        ahead = ship.hull.ahead
        return ReturnedWaves(
            -ahead * sent.wavenumbers[rows],
            ahead * kappa,
            ship.speed * change.transpose(1, 2, 0) * weights,
            ship.hull.modes.amplitudes(kappa) * np.tile(weights.conj(), 2)[:, None] / 2,
        )


class SteadyWaves:
    """For a ship alone between its walls, at any speed below that of long waves."""

    def __init__(self, hull: Scatterer) -> None:
        self._modes, self._depth = WaveModes(hull), hull.depth
        self._echo = _Echo(self._modes, hull.walls, hull.depth)

    def at(self, speed: float) -> WaveField:
        stream = self._echo.steady_stream(speed / math.sqrt(GRAVITY * self._depth))
        return _steady_field(self._modes, speed, stream)


def _steady_field(modes: WaveModes, speed: float, stream: Array) -> WaveField:
    """With no other ship."""
    return WaveField(
        0.0,
        np.zeros(0, complex),
        np.zeros((len(stream), 0), complex),
        modes.length,
        modes.potentials,
        modes.gradients,
        speed,
        speed * (stream - modes.stream),
        load_forms=modes.load_forms,
        cross_flow=modes.cross_flow,
    )
