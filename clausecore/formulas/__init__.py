"""A formula is parsed once. That one tree is checked for dimensions, evaluated and printed."""
