"""Wind, sea, current and tide."""
