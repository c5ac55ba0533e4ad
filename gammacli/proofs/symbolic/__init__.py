"""Proofs for every n: a language of formulas, the kernel that decides them, and its users."""
