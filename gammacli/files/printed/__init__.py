"""Arrays as programs print them."""
