"""Thrusters, the pivot point, and the ship against her surroundings."""
