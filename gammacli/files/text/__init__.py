"""Numbers as people write them and programs print them: bytes → lines → cells."""
