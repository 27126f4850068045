"""The files of a package, other than drawings and CAD solids, as bytes. None needs the CAD kernel."""
