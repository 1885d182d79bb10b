"""The kernel of the Picard table, on groups that need no graph and no Sage."""

import random

import numpy as np
import pytest

from sage_gonality.kernel import _picard

PATHS = _picard.vector_paths()


def nothing():
    pass


def new_table(moduli, shifts, path, threads):
    return _picard.Table(_picard.Group(moduli, shifts, path, threads), nothing)


def translates(members, shifts):
    return [members, *(np.roll(members, shift, range(members.ndim)) for shift in shifts)]


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize(
    "moduli",
    [
        *([m] for m in (2, 63, 64, 65, 512, 513, 8192, 8193, 16384, 50021)),
        [2] * 13,
        [3] * 9,
        [8] * 5,
        [2, 12, 60, 60],
        [5, 257, 257],
        [2, 2, 2047],
        [3, 3, 9000],
        [4, 24576],
    ],
    ids=str,
)
def test_kernel_agrees_with_numpy_on_every_kind_of_layout(moduli, path):
    rng = random.Random(str(moduli))
    # The edges of words and tiles are where a shifted read would go wrong.
    awkward = [0, 1, -1, 64, -64, 512, 8192, -8192]
    shifts = [[rng.randrange(m) for m in moduli] for _ in range(14)]
    shifts += [[rng.choice(awkward) % m for m in moduli] for _ in range(4)]
    table = new_table(moduli, shifts, path, 1)
    base = np.zeros(moduli, bool)
    base.flat[0] = True
    proper_layers = 0
    for _ in range(30):
        layer = base
        for step in (table.widen, table.narrow, table.narrow):
            step(nothing)
            layer = np.all(translates(layer, shifts), axis=0)
            proper_layers += layer.any() and not layer.all()
            positions = table.members(True, 0, base.size + 1)
            assert len(positions) == layer.sum()
            assert all(layer[tuple(table.element_at(p))] for p in positions[::7])
            if not positions:
                break
        was_full, base = base.all(), np.any(translates(base, shifts), axis=0)
        assert table.base_size() == base.sum()
        if was_full:
            break
    assert proper_layers or base.size == 2


@pytest.mark.parametrize("moduli", [[12_000_001], [24] * 3 + [960]], ids=str)
def test_threads_and_stops_change_nothing(moduli):
    rng = random.Random(1)
    shifts = [[rng.randrange(m) for m in moduli] for _ in range(18)]
    stops = []

    def stop_a_few_times():
        if len(stops) < 8:
            stops.append(True)
            raise TimeoutError

    def climb(table, poll):
        while True:
            try:
                return table.climb(poll, 50), table.base_size()
            except TimeoutError:
                continue

    alone = new_table(moduli, shifts, PATHS[0], 1)
    threaded = new_table(moduli, shifts, "portable", 4)
    for _ in range(13):
        layers, size = climb(alone, nothing)
        assert climb(threaded, stop_a_few_times) == (layers, size)
    assert layers


@pytest.mark.parametrize(
    ("moduli", "shifts", "path"),
    [
        ([0], [], "portable"),
        ([2**40, 2**40], [], "portable"),
        ([5], [[5]], "portable"),
        ([5], [[1, 1]], "portable"),
        ([5], [[1]], "abacus"),
    ],
)
def test_nonsense_is_refused(moduli, shifts, path):
    with pytest.raises(ValueError):
        new_table(moduli, shifts, path, 1)
