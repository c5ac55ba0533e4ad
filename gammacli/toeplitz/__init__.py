"""Toeplitz matrices: preconditioners, a checked solver, and Section 6 at work."""
