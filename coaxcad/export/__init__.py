"""The files of a package, other than its drawings, as bytes."""
