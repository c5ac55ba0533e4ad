"""The claims in a user's Python file, for `verify --claims`. The file is run like a script."""

import sys
import traceback
from collections.abc import Collection
from contextlib import redirect_stdout
from dataclasses import replace
from functools import wraps
from pathlib import Path
from types import ModuleType
from typing import Any

from gammacli.errors import InputError
from gammacli.proofs.exact.counterexamples import Refuted
from gammacli.proofs.user import Check, Claim
from gammacli.proofs.user.polynomials import Inexact
from gammacli.proofs.user.running import checked_imports

_MODULE = "gamma_claims"
_RECIPE = "Define one with @claim(id, title, statement, how), from gammacli.proofs.claim."


def load(path: Path, known: Collection[Any]) -> list[Claim]:
    """Those that the file defines or imports, in order, but for the `known` ones."""
    found = [x for x in vars(_run(path)).values() if isinstance(x, Claim) and x not in known]
    if not found:
        raise InputError(f"{path} has no claim. {_RECIPE}")
    claims = list(dict.fromkeys(found))
    taken = {claim.id.lower() for claim in known}
    for claim in claims:
        if not all(isinstance(x, str) for x in (claim.id, claim.title, claim.statement, claim.how)):
            raise InputError(f"{path}: a claim's id, title, statement and how must be text.")
        if claim.id.lower() in taken:
            raise InputError(f"{path}: the id '{claim.id}' is taken. Give each claim its own.")
        taken.add(claim.id.lower())
    return [replace(x, check=_guarded(x.check, path)) for x in claims]


class _Broke(ValueError):
    """An error in a check, which the runner reports as that check's failure."""

    def __repr__(self) -> str:
        return str(self)


def _guarded(check: Check, path: Path) -> Check:
    """Whatever the check prints or raises, the report stays whole."""

    @wraps(check)  # so that run_check finds the variables of the check
    def guarded(at: Any) -> Any:
        try:
            with redirect_stdout(sys.stderr):
                return check(at)
        except Refuted:
            raise
        except (Exception, SystemExit) as error:
            raise _Broke(_located(error, path)) from None

    return guarded


def _located(error: BaseException, path: Path) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    lines = [f", line {frame.lineno}" for frame in frames if frame.filename == str(path)]
    what = str(error) if isinstance(error, Inexact) else repr(error)
    return f"{path}{''.join(lines[-1:])}: {what}"


def _run(path: Path) -> ModuleType:
    try:
        source = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Name a Python file.") from None
    if source.startswith((b"\xff\xfe", b"\xfe\xff")):  # as PowerShell saves it
        source = source.decode("utf-16", errors="replace").encode()
    module = sys.modules[_MODULE] = ModuleType(_MODULE)
    module.__file__ = str(path)
    sys.path.append(str(path.resolve().parent))  # last, so that it cannot hide a library
    try:
        with redirect_stdout(sys.stderr), checked_imports():
            exec(compile(source, path, "exec", dont_inherit=True), vars(module))
    except SyntaxError as error:
        raise InputError(
            f"{error.filename or path}, line {error.lineno or 1}, is not Python: {error.msg}. "
            "Correct it, or give a file of statements to gamma prove --file."
        ) from None
    except (Exception, SystemExit) as error:
        raise InputError(f"{_located(error, path)}. Correct the file.") from None
    return module
