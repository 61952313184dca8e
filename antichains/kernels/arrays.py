"""Names for the array types that kernels exchange."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Integers: TypeAlias = NDArray[np.integer[Any]]
Floats: TypeAlias = NDArray[np.floating[Any]]
Flags: TypeAlias = NDArray[np.bool_]

# An array when the kernel is compiled; a list of Python integers, of any size, when it is not.
Vector: TypeAlias = Any
