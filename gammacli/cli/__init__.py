"""The `gamma` command. Each command has a file that parses, calls and renders.

SciPy, SymPy, matplotlib and the file readers are imported by the commands that use them, and not
before, so that every other command starts quickly.
"""

import gc
import os
import signal
import sys

_INTERRUPTED = 128 + signal.SIGINT
_PROVERS = {"verify", "explain", "prove"}  # they write no file, so they have nothing to clean up


def _quit(*_: object) -> None:
    """Exit at once. An exception could be swallowed, or be taken for a check that failed."""
    try:
        if os.isatty(2):
            os.write(2, b"\r\x1b[2K\x1b[?25h")  # clear the progress bar, and show the cursor again
    finally:
        os._exit(_INTERRUPTED)


def main() -> None:
    """The entry point."""
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # a closed pipe ends the run quietly
    if _PROVERS & {*sys.argv[1:2]}:
        gc.set_threshold(100_000)  # terms are many, and are kept to the end
        if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
            signal.signal(signal.SIGINT, _quit)
    try:
        from gammacli.cli.app import run

        status = run(sys.argv[1:])
        gc.freeze()  # or Python would search all of SymPy for garbage, only to exit
        sys.exit(status)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
