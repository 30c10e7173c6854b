"""Seeded random streams that do not depend on what else was drawn, or in what order."""

import zlib

import numpy as np


def random_stream(seed: int, *purpose: object) -> np.random.Generator:
    return np.random.default_rng([seed, zlib.crc32(repr([str(part) for part in purpose]).encode())])
