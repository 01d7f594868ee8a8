"""Geometry and statics, as steps of the trace. Nothing here knows a code."""
