"""The surrogate: a model of the distance to the LFL, fitted to dispersion runs."""
