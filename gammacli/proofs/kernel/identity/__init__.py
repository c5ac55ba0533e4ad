"""The rule that expands both sides of an equation."""
