"""Instruments. Each draws from a snapshot alone."""
