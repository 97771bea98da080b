"""Devices, and the one place where their actions become orders."""
