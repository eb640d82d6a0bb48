"""Hausdorff distances between SVG drawings, by slow and plain means that share nothing with curvedb.

An outline is an array of short segments, with a row of two complex ends for each.
"""
import functools
import math
import sys
from typing import Any, Iterator

import numpy as np
import svgelements as svg  # type: ignore[import]
from scipy import optimize, spatial  # type: ignore[import]

Array = np.ndarray[Any, Any]

# These three are shares of the diameter. Two outlines and one bisection make the error of a distance.
STEP = 4e-3
FLATNESS = 1e-6
ERROR = 3 * FLATNESS

TURNS = np.exp(2j * np.pi * np.arange(360) / 360)
RINGS = np.outer(np.linspace(0.05, 0.6, 8), TURNS)


def xy(z: Array) -> Array:
    return np.stack([z.real.ravel(), z.imag.ravel()], axis=1)


def trace(piece: Any, t: Array) -> Array:
    """Return the points of a piece of a path at the parameters t, which run from 0 to 1."""
    if isinstance(piece, svg.Arc) and piece.sweep:  # the library's own points can be half a turn off on an ellipse's axis
        centre = complex(piece.center)
        u, v, start = (complex(p) - centre for p in (piece.prx, piece.pry, piece.start))
        v = 1j * u * abs(v / u)
        angle = math.atan2((start / v).real, (start / u).real) + piece.sweep * t
        return np.array(centre + u * np.cos(angle) + v * np.sin(angle))
    if isinstance(piece, (svg.Arc, svg.Linear)):
        return np.array(complex(piece.start) * (1 - t) + complex(piece.end) * t)
    return np.array(np.array(piece.npoint(t)) @ [1, 1j])


@functools.lru_cache(256)
def read(file: str) -> Array:
    """Return every outline of a file, painted or not, in the root's user units. A piece of no length is a point."""
    root = svg.SVG.parse(file, reify=False)
    pieces = [(piece, shape.transform * ~svg.Matrix(root.viewbox_transform))
              for shape in root.elements() if isinstance(shape, svg.Shape)
              for piece in shape.segments(transformed=False) if not isinstance(piece, svg.Move)]

    def points(piece: Any, m: Any, n: int) -> Array:
        z = trace(piece, np.linspace(0, 1, n + 1))
        return np.array(z.real * complex(m.a, m.b) + z.imag * complex(m.c, m.d) + complex(m.e, m.f))

    rough = np.array([points(*piece, 32) for piece in pieces])
    if len(np.unique(rough)) < 2:
        raise ValueError("it draws no curve")
    size = diameter(rough)
    # A chord over a parameter step h is within h² max|z''| / 8 of its piece. The 7 allows for the estimate of z''.
    counts = 32 * np.maximum(abs(np.diff(rough)).max(1) / (STEP * size), np.sqrt(abs(np.diff(rough, 2)).max(1) / (7 * FLATNESS * size)))
    lines = [points(*piece, int(n) + 1) for piece, n in zip(pieces, counts)]
    return np.concatenate([np.stack([z[:-1], z[1:]], axis=1) for z in lines])


def hull(z: Array) -> Array:
    return np.array(xy(z)[spatial.ConvexHull(xy(z), qhull_options="QJ").vertices])


def diameter(z: Array) -> float:
    return float(spatial.distance.pdist(hull(z)).max())


def foot(z: Array, segments: Array) -> Array:
    """Return the point of each segment that is nearest to its z."""
    start, along = segments[..., 0], segments[..., 1] - segments[..., 0]
    return np.array(start + along * np.clip(((z - start) * along.conj()).real / (abs(along)**2 + 1e-300), 0, 1))


def gaps(a: Array, b: Array, error: float) -> Array:
    """Return rows of a point of a and the nearest point of b. The widest gap is within the error of the widest there is."""
    tree, half = spatial.cKDTree(xy(b.mean(1))), abs(np.diff(b)).max() / 2

    def nearest(z: Array, k: int = 6) -> Array:
        middles, index = tree.query(xy(z), min(k, len(b)))
        distances = abs(foot(z[:, None], b[index]) - z[:, None])
        best = index[np.arange(len(z)), distances.argmin(1)]
        unsure = middles[:, -1] - half < distances.min(1)
        if k < len(b) and unsure.any():
            best[unsure] = nearest(z[unsure], 4 * k)
        return np.array(best)

    found, widest = [], 0.0
    while len(a):
        points, where = np.unique(a, return_inverse=True)
        near = b[nearest(points)]
        found.append(np.stack([points, foot(points, near)], axis=1))
        widest = max(widest, abs(np.diff(found[-1])).max())
        # The distance to one segment is convex, so along a segment of a it is greatest at an end.
        ends = a[:, None, :]
        a = a[abs(foot(ends, near[where].reshape(-1, 2, 1, 2)) - ends).max(2).min(1) > widest + error]
        a = np.concatenate([np.stack([end, a.mean(1)], axis=1) for end in a.T])
    return np.concatenate(found)


def both_ways(a: Array, b: Array, error: float) -> tuple[Array, Array]:
    """Return points of a, and the vectors by which they miss b. The longest is the Hausdorff distance."""
    on_a, on_b = np.concatenate([gaps(a, b, error), gaps(b, a, error)[:, ::-1]]).T
    return on_a, on_a - on_b


def deviation(a: Array, b: Array) -> float:
    """Return the Hausdorff distance as a share of the diameter of b, to within ERROR."""
    size = diameter(b)
    return float(abs(both_ways(a, b, FLATNESS * size)[1]).max() / size)


def fits(a: Array, b: Array, goal: float, slack: float) -> bool:
    """Say whether a small similarity brings a within goal of b. Each step is a linear program in a trust region."""
    z, miss = both_ways(a, b, goal / 200)
    radius = abs(miss).max() / 2
    while goal < abs(miss).max() < slack and radius > goal / 500:
        wide = abs(miss) > max(abs(miss).max() - 6 * radius, goal / 100)
        length, unit = abs(miss[wide]), miss[wide] / abs(miss[wide])
        slopes = np.hstack([xy(unit * z[wide].conj()), xy(unit)])  # of the lengths, under z -> z + p z + q
        rows = np.column_stack([np.vstack([slopes, -slopes]), -np.ones(2 * len(length))])
        x = radius * optimize.linprog([0, 0, 0, 0, 1], rows, np.hstack([-length, length]) / radius, bounds=[(-1, 1)] * 4 + [(0, None)]).x
        if x[4] > length.max() - goal / 1000:
            break
        moved = a + complex(x[0], x[1]) * a + complex(x[2], x[3])
        after = both_ways(moved, b, goal / 200)
        if abs(after[1]).max() < length.max() - (length.max() - x[4]) / 10:
            a, (z, miss) = moved, after
        else:
            radius /= 3
    return bool(abs(miss).max() <= goal)


def framed(file: str) -> Array:
    """Return the outline with its Steiner point at 0 and a mean width of 1."""
    reach = (hull(read(file)) @ xy(TURNS).T).max(0)
    return np.array((read(file) - 2 * (reach * TURNS).mean()) / (2 * reach.mean()))


def pairs(files: list[str], share: float) -> Iterator[tuple[int, int]]:
    """Yield the pairs that some similarity brings within the share of the diameter.

    Framed, such outlines are within 8 shares of each other at some turn, and at most 0.009 more at the nearest whole degree.
    Their distances from the points of RINGS differ by no more, and nor do the quantiles on each ring, which ignore the turn.
    """
    slack = 8 * share + 0.009
    fields = np.empty((len(files), *RINGS.shape), np.float32)
    for i, file in enumerate(files):
        try:
            fields[i] = spatial.cKDTree(xy(framed(file))).query(xy(RINGS))[0].reshape(RINGS.shape)
        except (SyntaxError, ValueError) as error:
            print(f"{file} is in no pair: {error}", file=sys.stderr)
            fields[i] = -1 - i  # far from every other
    quantiles = np.hstack(list(np.quantile(fields, np.linspace(0, 1, 7), axis=2)))
    for i, j in sorted(spatial.cKDTree(quantiles).query_pairs(slack, p=np.inf)):
        starts = []
        for mirror in False, True:
            field = np.roll(fields[i][:, ::-1], 1, axis=1) if mirror else fields[i]
            turned = np.lib.stride_tricks.sliding_window_view(np.tile(fields[j], 2)[:, :-1], len(TURNS), axis=1)
            apart = abs(turned[..., ::4] - field[:, None, ::4]).max((0, 2))
            least = (apart <= slack) & (apart <= np.roll(apart, 1)) & (apart <= np.roll(apart, -1))
            starts += [(apart[k], mirror, k) for k in np.flatnonzero(least)]
        if starts:
            a, b = framed(files[i]), framed(files[j])
            if any(fits((a.conj() if mirror else a) * TURNS[k], b, share * diameter(b), slack) for _, mirror, k in sorted(starts)):
                yield i, j
