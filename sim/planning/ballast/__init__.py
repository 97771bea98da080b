"""The optimal ballast."""
