"""Stability criteria and the hand calculation."""
