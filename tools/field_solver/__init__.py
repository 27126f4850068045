"""Field solutions, against which the quick models of coaxcad.physics are fitted and tested."""
