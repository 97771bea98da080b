"""Tanks, pumps and valves."""
