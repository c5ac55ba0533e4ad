"""A document as one web page, which needs no script and no other file."""
