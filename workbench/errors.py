"""The two ways in which a run can fail, and the single fault that an `InputError` gathers."""


class InputError(ValueError):
    """The input is wrong: a case, a mesh, an option or a file. Exit status 2.

    `problems` has one line for each cause found, with its place and, where known, the fix.
    """

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)


class Fault(str):
    """One of an `InputError`'s problems that knows its place, so that a page can mark it there."""

    key: tuple[str | int, ...] = ()
    line: int | None = None
    cause: str = ""  # Without the place and the value.

    def at(self, key: tuple[str | int, ...], line: int | None, cause: str) -> "Fault":
        self.key, self.line, self.cause = key, line, cause
        return self


class AnalysisError(RuntimeError):
    """The input is valid, but could not be analysed, as when meshing fails. Exit status 1."""


class Refusal(ValueError):
    """One fault in the input. `key` leads to it from the table or argument being read."""

    def __init__(self, text: str, *key: str | int) -> None:
        super().__init__(text)
        self.key = key


def own_fault(error: Exception) -> str:
    """What the user is told of an exception that no input should have caused."""
    return f"a fault in the workbench itself ({type(error).__name__}: {error})."
