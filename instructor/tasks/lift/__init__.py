"""Moving one piece with one crane or two."""
