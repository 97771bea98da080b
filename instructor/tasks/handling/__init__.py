"""Turning and berthing on thrusters."""
