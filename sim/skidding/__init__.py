"""Cargo that is skidded on over the stern."""
