"""Rules, and the points that they take."""
