"""Formulas: their terms, their parser and their printer."""
