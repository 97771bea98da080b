"""Skidding a structure onto a barge."""
