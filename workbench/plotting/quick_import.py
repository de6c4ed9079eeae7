"""For a process of the workbench's own, in which nobody will ask for `help` on matplotlib."""


def skip_matplotlib_docstrings() -> None:
    """A third of its import goes on writing a table of properties into each class's docstring."""
    from matplotlib import artist

    artist.kwdoc = lambda artist: ""
