"""What is measured, by subject. Each module lists its groups of races."""

from benchmarks.races import (
    algebra,
    conjectures,
    files,
    general,
    hard,
    images,
    photographs,
    solver,
    startup,
)

GROUPS = {
    group.__name__: group
    for module in (solver, hard, general, images, photographs, algebra, files, startup, conjectures)
    for group in module.GROUPS
}
