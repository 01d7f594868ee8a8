"""The `clausecore` command: one module a subcommand."""
