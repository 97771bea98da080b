"""Exercises: tasks, events, scoring, advice, operators and recordings."""
