"""The algebra of γ-matrices in floating point, for every n ≥ 1, on the real FFT."""
