"""From a design to resolved sizes, figures and checks. No CAD kernel."""
