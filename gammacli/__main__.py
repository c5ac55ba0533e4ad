"""`python -m gammacli` is the `gamma` command."""

from gammacli.cli import main

main()
