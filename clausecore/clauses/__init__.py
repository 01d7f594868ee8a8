"""Clauses and codes: their files, how their symbols link up, and their own tests."""
