"""What was assumed about the files of this run. A script finds it in the JSON, under `notes`."""

_notes: list[str] = []
_read_a_file = False


def clear() -> None:
    """Start a run."""
    global _read_a_file
    _read_a_file = False
    _notes.clear()


def record(*notes: str) -> None:
    """A file was read, with these notes or with none."""
    global _read_a_file
    _read_a_file = True
    _notes.extend(notes)


def as_json() -> dict[str, list[str]]:
    """The key `notes`, for a run that read a file."""
    return {"notes": list(_notes)} if _read_a_file else {}
