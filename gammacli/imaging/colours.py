"""The principal components of a picture's channels.

A blur acts on any mixture of the channels as it does on each. The first component is the
brightness, and has most of the detail. The others can then be smoothed more than a channel could.
"""

import math

import numpy as np

from gammacli.arrays import Array, in_type, largest

_ROUNDING = 1e-6  # a component this far below the first is float32's error


class Components:
    """`parts` has those that vary, the largest first, in float32 with mean 0 and deviation 1."""

    def __init__(self, channels: Array, known: Array) -> None:
        planes = np.moveaxis(channels, 2, 0)
        self._unit = max(largest(plane[known].astype(np.float64)) for plane in planes) or 1.0
        self._means, centred = [], np.zeros(planes.shape, np.float32)
        for plane, target in zip(planes, centred, strict=True):
            values = plane[known].astype(np.float64) / self._unit
            self._means.append(float(values.mean()))
            target[known] = values - self._means[-1]
        detail = centred[:, 2::4] - centred[:, :-2:4]  # what is restored, so the axes follow that
        axes = np.linalg.eigh(np.einsum("aij,bij", detail, detail, dtype=np.float64))[1].T[::-1]
        parts = [np.einsum("i,ijk", axis.astype(np.float32), centred) for axis in axes]
        deviations = np.array([part.std(where=known, dtype=np.float64) for part in parts])
        (kept,) = np.nonzero(deviations > max(_ROUNDING * deviations.max(), 1e-15))
        self.parts = [parts[k] / np.float32(deviations[k]) for k in kept]
        self._mixing = axes[kept] * deviations[kept, None]  # from the parts to the channels

    def in_a_channel(self, deviations: list[float]) -> float:
        """The root mean square over the channels, of noise with these deviations in the parts."""
        return self._unit * math.sqrt(np.mean(np.square(deviations) @ self._mixing**2))

    def picture(self, like: Array) -> Array:
        """The channels of the parts as they now stand, in this picture's shape and type."""
        result = np.empty(like.shape, np.float64 if like.dtype == bool else like.dtype)
        for k, mean in enumerate(self._means):
            mixed = sum(w * part for w, part in zip(self._mixing[:, k], self.parts, strict=True))
            values = np.asarray(mixed + mean) * self._unit
            np.atleast_3d(result)[..., k] = in_type(values, result.dtype)
        return result
