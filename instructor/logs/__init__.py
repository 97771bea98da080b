"""Measured logs of heel and wind."""
