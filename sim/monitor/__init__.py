"""The roll monitor. It works from sensor readings alone."""
