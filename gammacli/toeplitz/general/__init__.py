"""What is special to a Toeplitz matrix that is nonsymmetric or complex."""
