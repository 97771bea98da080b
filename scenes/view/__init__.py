"""The 2.5D scene."""
