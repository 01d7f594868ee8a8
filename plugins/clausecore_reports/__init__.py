"""Views of a result: the terminal, Markdown, HTML and PDF. They do no engineering."""
