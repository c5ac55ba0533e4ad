"""Proofs at one n: the field, linear algebra, and the two constructions of the classes."""
