"""`workbench serve`: a page to explore a joint in. Its script is in `static/`."""
