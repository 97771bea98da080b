"""The kinds of job that an exercise strings together."""
