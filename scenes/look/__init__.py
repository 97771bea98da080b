"""Colours, text and drawing in layout units."""
