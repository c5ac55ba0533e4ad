"""Arrays as programs and papers print them: in brackets, on a console, in LaTeX."""
