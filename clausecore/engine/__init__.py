"""Runs a connection's components through the clauses of a code, and keeps the trace."""
