"""What is special to two levels: block Toeplitz with Toeplitz blocks, symmetric on both."""
