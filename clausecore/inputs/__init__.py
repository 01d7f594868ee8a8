"""What users type: quantities, tables of keys, loads and connection files."""
