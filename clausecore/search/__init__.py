"""Searches that use only the ordinary check: the lightest design, and the greatest load."""
