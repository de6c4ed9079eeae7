"""For a process of the workbench's own that is about to solve, and so to import SciPy."""

import sys
from importlib.util import LazyLoader, find_spec, module_from_spec


def defer_numpy_tools() -> None:
    """SciPy touches every name in NumPy, which loads its Fortran wrapper and its test helpers.

    They take a fifth of the import of scipy.sparse and its solvers. Now each waits for a use.
    """
    import numpy as np

    for name in ("f2py", "testing"):
        spec = None if f"numpy.{name}" in sys.modules else find_spec(f"numpy.{name}")
        if spec and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            module = sys.modules[spec.name] = module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(np, name, module)
