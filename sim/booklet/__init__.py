"""A vessel from the tables of her stability booklet."""
