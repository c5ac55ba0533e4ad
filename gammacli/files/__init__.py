"""Reading and writing arrays. `reading` and `writing` are the doors to all the formats."""
