"""The blur on a periodic grid, which holds the frame and an unknown margin beyond it."""

from functools import cached_property
from typing import Any

import numpy as np

from gammacli import fft
from gammacli.arrays import Array, Floats

_GAP = 32  # pixels for the scene to pass from one edge of the frame to the opposite one


class Blur:
    """The frame is the top left corner of the grid. Spectra cover half of the plane, in float32."""

    def __init__(self, psf: Floats, frame: tuple[int, ...]) -> None:
        places = np.nonzero(psf)
        i, j = (index - side // 2 for index, side in zip(places, psf.shape, strict=True))
        self.shape = tuple(
            fft.fast_length(side + 2 * int(np.abs(lags).max()) + _GAP)
            for side, lags in zip(frame, (i, j), strict=True)
        )
        kernel = np.zeros(self.shape, np.float32)
        kernel[i, j] = psf[places]
        self.transfer = self.transform(kernel)
        self.gain = np.abs(self.transfer) ** 2
        # Frequencies, in cycles a pixel.
        self.down = np.fft.fftfreq(self.shape[0]).astype(np.float32)[:, None]
        self.across = np.fft.rfftfreq(self.shape[1]).astype(np.float32)

    @cached_property
    def laplacian(self) -> Array:
        """The eigenvalues of DᵀD, where D takes the differences along both axes."""
        return 4 * np.sin(np.pi * self.down) ** 2 + 4 * np.sin(np.pi * self.across) ** 2

    def transform(self, picture: Array) -> Array:
        """The DFT of a picture on the grid."""
        spectrum = fft.real_to_complex(picture)
        fft.complex_in_place(spectrum, 0)
        return spectrum

    def filtered(self, spectrum: Array, factors: Array | float) -> Array:
        """The picture whose DFT is the product of these."""
        product: Array = spectrum * factors
        fft.complex_in_place(product, 0, inverse=True)
        picture = fft.complex_to_real(product, self.shape[1])
        picture /= picture.size
        return picture

    def padded(self, picture: Array, mode: Any = "constant") -> Array:
        """The frame on the grid. The margin is 0, or what this mode of np.pad puts around it."""
        spare = np.subtract(self.shape, picture.shape)
        around = np.pad(picture, np.c_[spare // 2, spare - spare // 2], mode)
        return np.roll(around, -(spare // 2), (0, 1))
