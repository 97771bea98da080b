"""What an attempt can teach: its mistakes, the expert beside it, and the report."""
