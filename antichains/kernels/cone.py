"""Which tuples a cone of instances decides, by a warm-started simplex method.

Coordinates are z = (w_1 - w_2, ..., w_n - 0, C) >= 0. A row of `forms` is an inequality
``form . z >= 0``. The tableau has a row for each coordinate, then for each form, then for the
objective; its column 0 is the current extreme ray and the others are the edges that leave it.

Pivots are fraction-free, so the tableau holds whole numbers, in floats for the sake of vector
instructions. It only proposes multipliers: `_proves` checks them in integers before a tuple
counts as decided, and a number too large for either raises OverflowError.
"""

import numpy as np

from antichains.kernels.arrays import Floats, Integers

FITS, UNDECIDED, EXCEEDS = 1, 0, -1
ENTRY_LIMIT = 2**26
PIVOTS_BEFORE_BLAND = 60


def _pivot(tableau: Floats, row: int, column: int, determinant: float, kept: Floats) -> float:
    """Exchange the inequality of `column` for that of `row`; return the new determinant."""
    width = tableau.shape[1]
    pivot = -tableau[row, column]
    for j in range(width):
        kept[j] = tableau[row, j]
        if abs(kept[j]) >= ENTRY_LIMIT:
            raise OverflowError("the simplex tableau outgrew exact arithmetic")
    reciprocal = 1.0 / determinant
    for i in range(len(tableau)):
        factor = tableau[i, column]
        for j in range(width):
            tableau[i, j] = np.rint((tableau[i, j] * pivot + factor * kept[j]) * reciprocal)
        tableau[i, column] = -factor
    return float(pivot)


def _goes_negative(tableau: Floats, basis: Integers, rows: int, form: Integers) -> bool:
    """Walk to a ray of the first `rows` inequalities on which `form` is negative, if any."""
    width = len(form)
    objective = len(tableau) - 1
    for j in range(width):
        tableau[objective, j] = 0.0
    for i in range(width):
        for j in range(width):
            tableau[objective, j] += form[i] * tableau[i, j]
    kept = np.empty(width)
    pivots = 0
    while tableau[objective, 0] >= 0:
        column, steepest = 0, 0.0
        for j in range(1, width):
            if tableau[objective, j] < 0:
                if pivots < PIVOTS_BEFORE_BLAND:
                    length = 0.0
                    for i in range(width):
                        length += tableau[i, j] * tableau[i, j]
                    slope = tableau[objective, j] * tableau[objective, j] / length
                else:
                    slope = 1.0 / (1 + basis[j])
                if slope > steepest:
                    column, steepest = j, slope
        if column == 0:
            return False
        row = -1
        for i in range(rows):
            if tableau[i, column] < 0 and (
                row < 0
                or tableau[i, 0] * tableau[row, column] > tableau[row, 0] * tableau[i, column]
            ):
                row = i
        basis[0] = _pivot(tableau, row, column, float(basis[0]), kept)
        basis[column] = row
        pivots += 1
    return True


def _enter(forms: Integers) -> tuple[Floats, Integers]:
    """A tableau at some ray of the cone. ``basis[j]`` is column j's row, ``basis[0]`` the scale."""
    count, width = forms.shape
    tableau = np.zeros((width + count + 1, width))
    basis = np.arange(width)
    basis[0] = 1
    tableau[0, 0] = 1.0
    for j in range(1, width):
        tableau[j, j] = 1.0
        tableau[0, j] = -1.0
    for row in range(count):
        for i in range(width):
            for j in range(width):
                tableau[width + row, j] += forms[row, i] * tableau[i, j]
        if not _goes_negative(tableau, basis, width + row, -forms[row]):
            raise ArithmeticError("the cone has no interior")
    return tableau, basis


def _proves(
    tableau: Floats, basis: Integers, forms: Integers, form: Integers, multipliers: Integers
) -> None:
    """Read off multipliers with ``basis[0] * form >= multipliers @ forms``, and check them."""
    width = len(form)
    multipliers[:] = 0
    for j in range(1, width):
        if basis[j] >= width:
            if not 0 <= tableau[-1, j] < ENTRY_LIMIT * ENTRY_LIMIT // 64:
                raise OverflowError("a multiplier outgrew exact arithmetic")
            multipliers[basis[j] - width] = int(tableau[-1, j])
    for i in range(width):
        slack = basis[0] * form[i]
        for j in range(1, width):
            if basis[j] >= width:
                slack -= multipliers[basis[j] - width] * forms[basis[j] - width, i]
        if slack < 0 or basis[0] <= 0:
            raise OverflowError("the simplex tableau outgrew exact arithmetic")


def write_form(code: int, side: int, form: Integers) -> None:
    """Fill `form` with ``side * (C - w . x)`` for the tuple x with this code."""
    n = len(form) - 1
    ones = 0
    for i in range(n):
        ones += code >> (n - 1 - i) & 1
        form[i] = -side * ones
    form[n] = side


def _neighbours_agree(status: Integers, n: int, code: int, side: int) -> bool:
    """Whether all that `code` covers fit (side 1), or all that cover it exceed (side -1)."""
    bits = code if side == FITS else ~code
    if bits & 1 and status[code - side] != side:
        return False
    for i in range(n - 1):
        if bits >> i & 3 == 2 and status[code - side * (1 << i)] != side:
            return False
    return True


def decide(forms: Integers, undecided: Integers, status: Integers) -> None:
    """Set `status` for each of the ascending codes in `undecided` that the cone decides."""
    count, width = forms.shape
    tableau, basis = _enter(forms)
    form = np.zeros(width, np.int64)
    multipliers = np.zeros(count, np.int64)
    for side in (FITS, EXCEEDS):
        for place in range(len(undecided)):
            code = undecided[place if side == FITS else len(undecided) - 1 - place]
            if status[code] == UNDECIDED and _neighbours_agree(status, width - 1, code, side):
                write_form(code, side, form)
                if not _goes_negative(tableau, basis, width + count, form):
                    _proves(tableau, basis, forms, form, multipliers)
                    status[code] = side


def inner_point(forms: Integers) -> Floats:
    """A point off every wall of the cone: the sum of a ray off each."""
    count, width = forms.shape
    tableau, basis = _enter(forms)
    form = np.zeros(width, np.int64)
    inner = np.zeros(width)
    for row in range(width + count):
        for i in range(width):
            form[i] = -int(i == row) if row < width else -forms[row - width, i]
        _goes_negative(tableau, basis, width + count, form)
        for i in range(width):
            inner[i] += tableau[i, 0] / basis[0]
    return inner


def justify(forms: Integers, codes: Integers, sides: Integers) -> Integers:
    """For each decided tuple, a row: its scale, then a multiplier for each form."""
    count, width = forms.shape
    tableau, basis = _enter(forms)
    form = np.zeros(width, np.int64)
    reasons = np.zeros((len(codes), 1 + count), np.int64)
    for place in range(len(codes)):
        write_form(codes[place], sides[place], form)
        if _goes_negative(tableau, basis, width + count, form):
            raise ArithmeticError("the cone does not decide this tuple")
        _proves(tableau, basis, forms, form, reasons[place, 1:])
        reasons[place, 0] = basis[0]
    return reasons
