"""Claims that a user writes in Python, and checks at one n."""
