"""Numbers as people write them: bytes → lines → cells → a table."""
