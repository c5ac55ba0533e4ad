"""The exact verifier: a number field, spaces of matrices over it, and the paper's claims."""
