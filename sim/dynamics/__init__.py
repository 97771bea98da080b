"""The loading condition and the six-degree-of-freedom kernel."""
