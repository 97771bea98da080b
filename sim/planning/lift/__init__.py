"""The optimal lift."""
