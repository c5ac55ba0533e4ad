"""What is measured, by subject. Each module lists its groups of races."""

from benchmarks.races import algebra, files, hard, solver, startup

GROUPS = {
    group.__name__: group
    for module in (solver, hard, algebra, files, startup)
    for group in module.GROUPS
}
