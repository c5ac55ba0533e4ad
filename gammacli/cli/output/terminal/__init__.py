"""What a person sees: text and tables on stdout, notes and progress on stderr."""
