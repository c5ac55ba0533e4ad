"""Reading and writing arrays. `reading` and `writing` are the entry points."""
