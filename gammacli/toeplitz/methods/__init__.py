"""The ways to get an approximate solution. None is trusted: `solve` checks what they give."""
