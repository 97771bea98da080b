"""Cranes and their wires."""
