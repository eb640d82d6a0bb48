"""The facts and relatives of a curve. Each is read when first asked for, as in a Similarity."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Optional, Union

import sympy

from ._maps import Affinity, Similarity, point
from ._plain import read
from .v1 import curve_pb2, facts_pb2, query_pb2


def spelt(m: curve_pb2.Definition) -> Union[tuple[sympy.Expr, sympy.Expr], sympy.Expr, None]:
    """A pair of coordinates in t, or else a polynomial in x and y; None for a shape."""
    if m.interval or m.transform:
        return None
    if m.x:
        return read(m.x), read(m.y)
    return read(m.implicit) if m.implicit else None


def _equation(text: str) -> sympy.Eq:
    return sympy.Eq(*map(read, text.split("=", 1)), evaluate=False)


@dataclass(frozen=True)
class Singularity:
    """A real singular point."""

    point: sympy.Expr
    multiplicity: int
    #: Such as "node", "cusp" or "isolated point".
    kind: str
    #: Arnold's name of a simple singularity, such as "A2", and otherwise empty.
    type: str


@dataclass(frozen=True)
class Conic:
    """The measures of a circle, an ellipse, a parabola or a hyperbola."""

    kind: str
    centre: Optional[sympy.Expr]
    #: A circle has its radius, and a parabola none.
    semi_axes: list[sympy.Expr]
    #: In radians, from the x axis to the axis through the foci.
    tilt: sympy.Expr
    foci: list[sympy.Expr]
    vertices: list[sympy.Expr]
    directrices: list[sympy.Eq]
    eccentricity: sympy.Expr
    #: In axes through the centre or the vertex that are turned by the tilt.
    standard_form: sympy.Eq


def _conic(m: facts_pb2.Conic) -> Conic:
    return Conic(
        m.kind,
        point(m.centre) if m.HasField("centre") else None,
        [read(n.exact) for n in m.semi_axes],
        read(m.tilt.radians.exact or "0"),
        [point(z) for z in m.foci],
        [point(z) for z in m.vertices],
        [_equation(text) for text in m.directrices],
        read(m.eccentricity.exact),
        _equation(m.standard_form),
    )


class Component:
    """An algebraic curve. A fact is None where it does not apply, or was left out."""

    def __init__(self, message: Union[query_pb2.Component, query_pb2.IdentifyResponse]) -> None:
        self._message = message
        self.degree: int = message.degree
        self.genus: Optional[int] = message.genus if message.HasField("genus") else None
        #: Such as "circular cubic".
        self.classes: list[str] = list(message.classes)

    def __repr__(self) -> str:
        return f"<curve of degree {self.degree}, genus {self.genus}>"

    @cached_property
    def implicit(self) -> Optional[sympy.Expr]:
        """The polynomial in x and y that is zero on the curve."""
        return read(self._message.implicit) if self._message.implicit else None

    @cached_property
    def parametrization(self) -> Optional[tuple[sympy.Expr, sympy.Expr]]:
        """The coordinates in t of an irreducible curve of genus 0."""
        m = self._message.parametrization
        return (read(m.x), read(m.y)) if m.x else None

    @cached_property
    def conic(self) -> Optional[Conic]:
        return _conic(self._message.conic) if self._message.HasField("conic") else None

    @cached_property
    def j_invariant(self) -> Optional[sympy.Expr]:
        """That of a smooth cubic."""
        exact = self._message.j_invariant.exact
        return read(exact) if exact else None


class Facts(Component):
    """The facts of a whole curve. A list that was left out is None, and never empty."""

    def __init__(self, message: query_pb2.IdentifyResponse) -> None:
        super().__init__(message)
        self._whole = message
        self.bounded: Optional[bool] = message.bounded if message.HasField("bounded") else None
        #: Those of a reducible equation.
        self.components: list[Component] = [Component(c) for c in message.components]
        #: Stored curves from which this one derives. There may be others.
        self.related: list[Relative] = [Relative(r) for r in message.related]
        #: The attributes that were left out at a limit.
        self.omitted: list[str] = list(message.omitted)

    def _states(self, fact: str) -> bool:
        described = bool(self._whole.implicit) or "implicit" in self.omitted
        return described and fact not in self.omitted

    @cached_property
    def singularities(self) -> Optional[list[Singularity]]:
        """The real, finite singular points."""
        if not self._states("singularities"):
            return None
        points = self._whole.singularities
        return [Singularity(point(s.point), s.multiplicity, s.kind, s.type) for s in points]

    @cached_property
    def asymptotes(self) -> Optional[list[sympy.Eq]]:
        if not self._states("asymptotes"):
            return None
        return [_equation(a.equation) for a in self._whole.asymptotes]


class Relative:
    """A stored curve, or a member of a family, from which a construction leads to the query."""

    def __init__(self, message: query_pb2.Relative) -> None:
        self._message = message
        self.name: str = message.name
        self.aliases: list[str] = list(message.aliases)
        self.label: str = message.label
        #: Such as "affine", "inverse", "pedal", "offset" or "evolute".
        self.construction: str = message.construction
        #: The whole construction as a formula that any call takes. It is empty for "affine" and
        #: for an evolute of positive genus.
        self.formula: str = message.formula
        #: The construction gives further components besides the query.
        self.partial: bool = message.partial
        #: For "affine", the map that carries curve onto the query.
        self.affinity = Affinity(message.affinity) if message.HasField("affinity") else None
        #: For the others, the map that puts curve where the construction is applied to it.
        self.similarity = Similarity(message.similarity) if message.HasField("similarity") else None

    def __repr__(self) -> str:
        return f"<{self.construction} of {self.name}>"

    @cached_property
    def parameters(self) -> dict[str, sympy.Expr]:
        return {p.name: read(p.value.exact) for p in self._message.parameters}

    @cached_property
    def curve(self) -> Union[tuple[sympy.Expr, sympy.Expr], sympy.Expr, None]:
        """A pair of coordinates in t, or else a polynomial in x and y."""
        return spelt(self._message.curve)

    @cached_property
    def pole(self) -> Optional[sympy.Expr]:
        """That of an inverse, a pedal or a negative pedal."""
        return point(self._message.pole) if self._message.HasField("pole") else None

    @cached_property
    def distance(self) -> Optional[sympy.Expr]:
        """That of an offset."""
        return read(self._message.distance.exact) if self._message.HasField("distance") else None
