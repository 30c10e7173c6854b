"""SMOTE-NC (Chawla and others, "SMOTE: Synthetic Minority Over-sampling Technique").

The method is imbalanced-learn's. Its loop over synthetic rows is replaced by array operations,
which the benchmark shows to be many times faster.
"""

import numpy as np
from sklearn.neighbors import NearestNeighbors

from firmstress.arrays import Floats, Indices


def nearest_neighbours(numbers: Floats, categories: Indices, neighbours: int) -> Indices:
    """Each differing category adds the median standard deviation of the numbers to a distance."""
    step = np.median(numbers.std(axis=0)) / np.sqrt(2)
    one_hot = [step * (column[:, None] == np.unique(column)) for column in categories.T]
    search = NearestNeighbors(n_neighbors=neighbours, algorithm="brute")
    return search.fit(np.column_stack([numbers, *one_hot])).kneighbors(return_distance=False)


def synthesise(
    numbers: Floats, categories: Indices, count: int, neighbours: int, random: np.random.Generator
) -> tuple[Floats, Indices]:
    """New rows between a given row and one of its neighbours, in their commonest categories."""
    nearest = nearest_neighbours(numbers, categories, neighbours)
    origin = random.integers(len(numbers), size=count)
    target = nearest[origin, random.integers(neighbours, size=count)]
    new_numbers = numbers[origin] + random.random((count, 1)) * (numbers[target] - numbers[origin])

    new_categories = np.empty((count, categories.shape[1]), dtype=np.intp)
    for index, column in enumerate(categories.T):
        candidates = column[nearest]
        votes = (candidates[:, :, None] == candidates[:, None, :]).sum(axis=2)
        # Noise below one vote breaks ties at random.
        winner = (votes[origin] + random.random((count, neighbours))).argmax(axis=1)
        new_categories[:, index] = candidates[origin, winner]
    return new_numbers, new_categories
