"""The ways to get an approximate solution. None is trusted: `refinement` checks what they give."""
