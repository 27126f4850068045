"""Reading the packaged data tables."""

import csv
from pathlib import Path


def rows(name: str) -> list[list[str]]:
    """The rows of a packaged table, without its source note and its header."""
    lines = (Path(__file__).parent / "data" / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.reader(line for line in lines if not line.startswith("#")))[1:]
