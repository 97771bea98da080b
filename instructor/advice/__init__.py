"""The rule base that turns signals into advice."""
