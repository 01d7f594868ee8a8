"""The connection types. Each does its statics and hands over components."""
