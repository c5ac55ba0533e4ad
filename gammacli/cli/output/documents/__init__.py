"""Documents: what `verify`, `explain` and `prove` write."""
