"""Pieces of cargo and what they rest on or strike."""
