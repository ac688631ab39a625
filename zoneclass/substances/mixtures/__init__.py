"""Mixtures and solutions: their composition, their vapour and their flammable limits."""
