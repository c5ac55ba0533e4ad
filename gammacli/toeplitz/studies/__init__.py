"""Experiments on the solver: comparisons, spectra, test problems, series."""
