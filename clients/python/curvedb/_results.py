"""The answers, with every number a SymPy object: exact, or a Float in a map that is only near.

A point is a complex number.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Iterable, Optional, Union

import sympy

from ._facts import Facts, spelt
from ._maps import Affinity, Axis, Similarity, line, point, word
from ._plain import read
from .v1 import curve_pb2, query_pb2


@dataclass(frozen=True)
class Group:
    """A symmetry group, such as D3. The order of an infinite one is ``sympy.oo``."""

    name: str
    order: sympy.Expr


def _group(m: curve_pb2.Symmetry) -> Group:
    return Group(m.group, sympy.oo if m.infinite else sympy.Integer(m.order))


@dataclass(frozen=True)
class Trial:
    """One choice of values for a formula's letters, and what is proved of the curve there."""

    #: For people, such as "a = 5, b = 3".
    values: str
    #: The curve with those values, as a formula that any call takes.
    reading: str = field(repr=False)
    degree: int
    group: Group
    #: From ``identify``: the curve's first name, or else that of each component.
    names: list[str]
    #: A value is negative, or the curve is simpler than in general. The matches need not hold.
    special: bool


def _trial(m: query_pb2.Trial) -> Trial:
    return Trial(m.values, m.reading, m.degree, _group(m.symmetry), list(m.names), m.special)


def _deviations(maps: Iterable[curve_pb2.Similarity]) -> list[float]:
    return [m.deviation for m in maps if m.HasField("deviation")]


@dataclass(frozen=True)
class Match:
    """A stored curve, or a member of a family, and the maps that carry it onto the query."""

    name: str
    aliases: list[str] = field(repr=False)
    description: str = field(repr=False)
    parameters: dict[str, sympy.Expr]
    #: The parameters as a textbook gives them, such as "R : r = 5 : 2".
    label: str
    similarities: list[Similarity] = field(repr=False)
    #: There are infinitely many similarities, and those listed are examples.
    infinite: bool = field(repr=False)
    #: "whole"; "component" of a reducible query; or "carrier", of which the query is an arc.
    part: str
    _curve: curve_pb2.Definition = field(repr=False)
    #: In a sampled answer, the trial that the parameters and the similarities are for.
    trial: Optional[Trial] = None

    @property
    def curve(self) -> Union[tuple[sympy.Expr, sympy.Expr], sympy.Expr, None]:
        """A pair of coordinates in t, or else a polynomial in x and y; None for a shape."""
        return spelt(self._curve)


def _match(m: query_pb2.Match, trials: list[Trial]) -> Match:
    return Match(
        m.name,
        list(m.aliases),
        m.description,
        {p.name: read(p.value.exact) for p in m.parameters},
        m.label,
        [Similarity(s) for s in m.similarities],
        m.infinite,
        word(query_pb2.Part.Name(m.part)) if m.part else "whole",
        m.curve,
        trials[m.trial - 1] if m.trial else None,
    )


@dataclass(frozen=True)
class Near:
    """A stored curve that is not similar to the query, but within the tolerance of it."""

    name: str
    aliases: list[str] = field(repr=False)
    description: str = field(repr=False)
    #: That of the nearest of the maps.
    deviation: float
    similarities: list[Similarity] = field(repr=False)
    #: The curve is round, so any turn of a map is as near.
    infinite: bool = field(repr=False)
    _curve: curve_pb2.Definition = field(repr=False)

    @property
    def curve(self) -> Union[tuple[sympy.Expr, sympy.Expr], sympy.Expr, None]:
        """As in a Match."""
        return spelt(self._curve)


def _near(m: query_pb2.Match) -> Near:
    return Near(
        m.name, list(m.aliases), m.description, min(_deviations(m.similarities)),
        [Similarity(s) for s in m.similarities], m.infinite, m.curve,
    )


@dataclass(frozen=True)
class Identification:
    """The names of a curve, the one that people would say first. It is true if there are any.

    Under a tolerance it is also true if there are only curves in ``near``.
    """

    matches: list[Match]
    degree: int
    group: Group
    #: How the daemon read the curve, and what it assumed.
    reading: str
    notes: list[str]
    #: Whether the search of a stored family may have missed the curve. A note names the family.
    incomplete: bool = False
    #: Not empty if the names are sampled, and not proved. The other fields are for the first.
    trials: list[Trial] = field(default_factory=list)
    #: With ``related``, the relatives and the quick facts of a curve that has no name.
    facts: Optional[Facts] = field(default=None, repr=False)
    #: With a tolerance, the curves that it is near, the best explanation first.
    near: list[Near] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.matches or self.near)


def identification(m: query_pb2.IdentifyResponse) -> Identification:
    trials = [_trial(trial) for trial in m.trials]
    matches = [_match(match, trials) for match in m.matches]
    return Identification(
        matches, m.degree, _group(m.symmetry), m.reading, list(m.notes), m.incomplete, trials,
        Facts(m) if m.implicit or m.omitted else None, [_near(near) for near in m.near],
    )


class Description(Facts):
    """The facts of a curve, with its names and the rest of an Identification."""

    def __init__(self, message: query_pb2.IdentifyResponse) -> None:
        super().__init__(message)
        names = identification(message)
        self.matches, self.group, self.trials = names.matches, names.group, names.trials
        self.reading, self.notes, self.incomplete = names.reading, names.notes, names.incomplete


@dataclass(frozen=True)
class Comparison:
    """Every similarity or affine map from one curve onto another. It is true if there are any.

    Under a tolerance the maps may be only near, and then ``near`` is true.
    """

    similarities: list[Similarity]
    #: There are infinitely many, and those listed are examples.
    infinite: bool
    notes: list[str]
    #: In an affine comparison these take the place of the similarities.
    affinities: list[Affinity] = field(default_factory=list)
    #: That of the nearest map, or None if there are none or they are exact.
    deviation: Optional[float] = None

    @property
    def near(self) -> bool:
        """The curves are within the tolerance of each other, which proves no similarity."""
        return self.deviation is not None

    def __bool__(self) -> bool:
        return bool(self.similarities or self.affinities)


def comparison(m: query_pb2.CompareResponse) -> Comparison:
    return Comparison(
        [Similarity(s) for s in m.similarities], m.infinite, [*m.a.notes, *m.b.notes],
        [Affinity(a) for a in m.affinities], min(_deviations(m.similarities), default=None),
    )


@dataclass(frozen=True)
class Symmetries:
    """A curve's symmetry group, its elements, its centre of rotation and its mirror axes."""

    group: Group
    similarities: list[Similarity]
    centre: Optional[sympy.Expr]
    axes: list[Axis]
    degree: int
    reading: str
    notes: list[str]
    #: Not empty if the group is sampled, and not proved. The other fields are for the first.
    trials: list[Trial] = field(default_factory=list)
    #: That of the furthest map, or None if they are exact.
    deviation: Optional[float] = None

    @property
    def near(self) -> bool:
        """The maps carry the curve to within the tolerance of itself, which proves no symmetry."""
        return self.deviation is not None


def symmetries(m: query_pb2.SymmetriesResponse) -> Symmetries:
    return Symmetries(
        _group(m.symmetry),
        [Similarity(s) for s in m.similarities],
        point(m.centre) if m.HasField("centre") else None,
        [line(axis) for axis in m.axes],
        m.degree,
        m.reading,
        list(m.notes),
        [_trial(trial) for trial in m.trials],
        max(_deviations(m.similarities), default=None),
    )


@dataclass(frozen=True)
class Member:
    """One curve of a group of duplicates."""

    name: str
    #: A map from the first member onto this one, or near it. None for the first.
    similarity: Optional[Similarity]


@dataclass(frozen=True)
class Duplicates:
    """The groups of two or more curves that are similar, or near. It is true if there are any."""

    groups: list[list[Member]]
    notes: list[str]

    def __bool__(self) -> bool:
        return bool(self.groups)


def _member(m: query_pb2.Member) -> Member:
    return Member(m.tag, Similarity(m.similarity) if m.HasField("similarity") else None)


def duplicates(responses: list[query_pb2.DedupeResponse]) -> Duplicates:
    return Duplicates(
        [[_member(m) for m in r.members] for r in responses if r.members],
        [f"{r.tag}: {r.note}" for r in responses if r.note],
    )


@dataclass(frozen=True)
class Entry:
    """A record of the database. A family has ranges, and no degree or group."""

    name: str
    aliases: list[str]
    description: str
    source: str
    equations: list[str]
    ranges: dict[str, str]
    degree: Optional[int]
    group: Optional[Group]


def entry(m: curve_pb2.StoredCurve) -> Entry:
    group = _group(m.symmetry) if m.HasField("symmetry") else None
    return Entry(
        m.name, list(m.aliases), m.description, m.source, list(m.equations),
        dict(m.curve.family), m.degree or None, group,
    )
