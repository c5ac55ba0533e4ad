"""What is measured, by subject. Each module lists its groups of races."""

from benchmarks.races import algebra, files, solver, startup

GROUPS = {
    group.__name__: group for module in (solver, algebra, files, startup) for group in module.GROUPS
}
