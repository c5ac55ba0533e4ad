"""T x in O(n log n), by splitting T into a circulant and a skew-circulant.

Each half takes two transforms of about n real numbers. Where n transforms slowly, T is the leading
block of a Toeplitz matrix of a fast order, and the vectors are padded with zeros.
"""

import numpy as np

from gammacli.arrays import EPS, Floats
from gammacli.toeplitz.convolution import Cyclic, Skew, convolution_length
from gammacli.toeplitz.methods.coordinates import Coordinates
from gammacli.toeplitz.product import Product


class SplitProduct(Product):
    """The spectra of the two halves of T."""

    def __init__(self, t: Floats) -> None:
        super().__init__(t)
        length = convolution_length(self.n)
        self.cyclic, self.skew = Cyclic(length), Skew(length)
        # 2T = C + S, with first columns t_k ± t_{length−k} and t_0 on both diagonals.
        halved = t / 2
        halved[0] /= 2
        cyclic, skew = self.cyclic.eigenvalues(halved), self.skew.eigenvalues(halved)
        # Weyl's inequalities bound the spectrum of T by those of its halves.
        least = float(cyclic.min() + skew.min())
        self.norm = max(float(cyclic.max() + skew.max()), -least)
        self.surely_definite = least > 1000 * EPS * self.norm
        cyclic /= self.cyclic.gain
        skew /= self.skew.gain
        self._cyclic_weights, self.skew_weights = cyclic, skew

    def cyclic_half(self, table: Floats) -> Floats:
        """The product by the circulant half, from a table to a table."""
        spectrum = self.cyclic.analyse(table)
        spectrum *= self._cyclic_weights
        return self.cyclic.synthesise(spectrum)

    def __call__(self, x: Floats) -> Floats:
        table = self.skew.rows(x)
        product = self.cyclic_half(table)
        spectrum = self.skew.analyse(table)
        spectrum *= self.skew_weights
        product += self.skew.synthesise(spectrum, table)
        return self.skew.vector(product)[..., : self.n]


class SkewCoordinates(Coordinates):
    """Skew spectra, where half of T and a skew-circulant M are diagonal, so that a step takes four
    transforms in place of six. It needs n to be a fast length. T is scaled by the gain.

    Running in float32 under refinement costs two more steps, which eats nearly all that it saves.
    """

    def __init__(self, product: SplitProduct, weights: Floats) -> None:
        self._product, self._skew, self._weights = product, product.skew, weights
        self._diagonal = product.skew_weights * float(self._skew.gain) ** 2
        self._table = np.empty(self._skew.shape)

    def enter(self, b: Floats) -> Floats:
        return self._skew.forward(b)

    def leave(self, x: Floats) -> Floats:
        return self._skew.backward(x)

    def multiply(self, p: Floats, out: Floats) -> None:
        out[:] = p
        self._skew.analyse(self._product.cyclic_half(self._skew.synthesise(out, self._table)), out)
        out += np.multiply(self._diagonal, p, out=self._table.reshape(-1))

    def precondition(self, r: Floats, out: Floats) -> None:
        np.multiply(self._weights, r, out=out)
