"""Audit: of a result (explain, verify, diff, schemas) and of a code (lint, coverage)."""
