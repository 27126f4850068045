"""Runs the command line, for `python -m coaxcad`."""

from coaxcad.cli.main import main

main()
