"""Restores a photograph: `spectrum` finds its noise and contrast, and `admm` removes the blur."""
