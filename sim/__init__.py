"""Physics and planning. No clock, no network and no global random state."""
