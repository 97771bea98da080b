"""Keeping a roll watch, and measuring GM."""
