"""What is special to a symmetric Toeplitz matrix of one level. `solve` knows none of it."""
