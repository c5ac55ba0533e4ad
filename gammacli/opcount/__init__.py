"""What the paper's algorithms cost, found by running them, and how accurate they are."""
