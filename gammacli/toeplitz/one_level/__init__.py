"""What is special to a symmetric Toeplitz matrix of one level. The solver knows none of it."""
