"""What commands show and save: tables, LaTeX, figures, progress."""
