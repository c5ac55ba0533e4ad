"""The `gamma` command. Each command has a file that parses, calls and renders.

SciPy, SymPy, matplotlib and the file readers are imported by the commands that use them, and not
before, so that every other command starts quickly.
"""

import gc
import signal
import sys


def main() -> None:
    """The entry point."""
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # a closed pipe ends the run quietly
    try:
        from gammacli.cli.app import run

        status = run(sys.argv[1:])
        gc.freeze()  # or Python would search all of SymPy for garbage, only to exit
        sys.exit(status)
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
