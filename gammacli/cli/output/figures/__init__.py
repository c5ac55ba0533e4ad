"""The figures of --plot."""
