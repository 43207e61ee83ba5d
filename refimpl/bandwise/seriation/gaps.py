"""Estimates missing cells, for the ordering only."""

from __future__ import annotations

import numpy as np

from bandwise.seriation.cells import Values

MOST_DONORS = 5
MOST_CANDIDATES = 2_000
ROWS_AT_ONCE = 256
# Rounding off the noise keeps rows that tie on paper tied in any units.
DECIMALS = 10


def fill_gaps(values: Values) -> Values:
    """Give each missing cell its column's mean over the most similar rows that have it.

    Rows are compared by their mean squared difference in the columns that both have. A column
    without any value is filled with zeros, which tell no rows apart.
    """
    known = ~np.isnan(values)
    if known.all():
        return values
    n, filled = len(values), np.where(known, values, 0)
    centred = np.where(known, filled - filled.sum(axis=0) / known.sum(axis=0).clip(min=1), 0)
    centred /= np.abs(centred).max() or 1
    pool = np.arange(min(n, MOST_CANDIDATES)) * n // min(n, MOST_CANDIDATES)
    theirs, they_have, gifts = centred[pool], known[pool].astype(np.float64), filled[pool]
    wanted = int(np.clip(n // 4, 1, MOST_DONORS))
    lacking = np.flatnonzero(~known.all(axis=1))
    for first in range(0, len(lacking), ROWS_AT_ONCE):
        rows = lacking[first : first + ROWS_AT_ONCE]
        ours, we_have = centred[rows], known[rows].astype(np.float64)
        shared = we_have @ they_have.T
        squares = ours**2 @ they_have.T + we_have @ (theirs**2).T - 2 * ours @ theirs.T
        # Centred cells differ by 2 at most, so rows with nothing in common come last.
        apart = np.where(shared > 0, np.round(squares / shared.clip(min=1), DECIMALS), 5)
        for column in np.flatnonzero(~known[rows].all(axis=0) & they_have.any(axis=0)):
            needy, able = ~known[rows, column], they_have[:, column] > 0
            among = apart[needy][:, able]
            last = min(wanted, among.shape[1]) - 1
            donors = among <= np.partition(among, last, axis=1)[:, last, None]
            filled[rows[needy], column] = donors @ gifts[able, column] / donors.sum(axis=1)
    return filled
