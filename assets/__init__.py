"""Shipped vessels, ports, scoring rules and advice."""
