"""The `gamma` command. Each command has a file that parses, calls and renders.

SciPy, SymPy, matplotlib and the file readers are imported by the commands that use them, and not
before, so that every other command starts quickly.
"""

import signal
import sys


def main() -> None:
    """The entry point."""
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # a closed pipe ends the run quietly
    try:
        from gammacli.cli.app import run

        sys.exit(run(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
