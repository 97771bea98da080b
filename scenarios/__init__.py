"""Shipped exercises."""
