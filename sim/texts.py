"""Marks English text that is shown, and translated, somewhere else."""


def N(text: str) -> str:
    """`tools/texts.py` collects what is marked, as gettext's `N_` does."""
    return text
