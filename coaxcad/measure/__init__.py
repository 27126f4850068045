"""`coaxcad measure`: from the probe's readings to each load's impedance. It loads no CAD kernel."""
