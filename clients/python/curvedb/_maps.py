"""Points, lines and maps of the plane, in SymPy objects. A point is a complex number.

Numbers are exact, but for those of a map that is only near, which are Floats.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Optional

import sympy

from ._plain import read
from ._spelling import expression
from .v1 import curve_pb2


def _number(n: curve_pb2.Number) -> sympy.Expr:
    return read(n.exact) if n.exact else sympy.Float(n.approx)


def point(z: curve_pb2.Complex) -> sympy.Expr:
    re, im = _number(z.re), _number(z.im)
    return re if im.is_Float and im.is_zero else re + sympy.I * im  # 0.0 + 0.0*I is an exact 0


@dataclass(frozen=True)
class Axis:
    """The line through a point, at an angle in radians to the x axis."""

    point: sympy.Expr
    angle: sympy.Expr


def line(m: curve_pb2.Axis) -> Axis:
    return Axis(point(m.point), _number(m.angle.radians))


@dataclass(frozen=True)
class Span:
    """A range of the parameter on one piece of a shape, such as "path segment 3"."""

    piece: str
    start: sympy.Expr
    end: sympy.Expr


def _span(m: curve_pb2.Span) -> Span:
    return Span(m.piece, read(getattr(m, "from").exact), read(m.to.exact))


@dataclass(frozen=True)
class Overlap:
    """The parts of two shapes that a similarity carries onto each other."""

    a: list[Span]
    b: list[Span]


class Similarity:
    """The map z ↦ a·z + b, or z ↦ a·conjugate(z) + b if it is reversing.

    Its numbers are read when first asked for: SymPy can take long over a root.
    """

    def __init__(self, message: curve_pb2.Similarity) -> None:
        self._message = message
        self.reversing: bool = message.reversing
        #: Such as "rotation" or "glide-reflection".
        self.kind: str = word(curve_pb2.Kind.Name(message.kind))
        #: The map carries one curve only to within a tolerance of the other.
        self.near: bool = message.HasField("deviation")
        #: If it is near: a bound on how far apart they then are, as a share of the diameter.
        self.deviation: Optional[float] = message.deviation if self.near else None
        #: That bound as a length.
        self.distance: Optional[float] = message.distance if self.near else None

    def __repr__(self) -> str:
        formula = f"z -> ({self.a})*{'conj(z)' if self.reversing else 'z'} + ({self.b})"
        if self.near:
            return f"<near {self.kind}, within {100 * self._message.deviation:.3g}%: {formula}>"
        return f"<{self.kind}: {formula}>"

    def __call__(self, x: object, y: object) -> tuple[sympy.Expr, sympy.Expr]:
        """Return the image of the point (x, y), whose coordinates may be expressions."""
        u, v = expression(x), expression(y)
        a, b, sign = self._message.a, self._message.b, -1 if self.reversing else 1
        re, im = _number(a.re), _number(a.im)
        return re * u - sign * im * v + _number(b.re), im * u + sign * re * v + _number(b.im)

    @cached_property
    def a(self) -> sympy.Expr:
        return point(self._message.a)

    @cached_property
    def b(self) -> sympy.Expr:
        return point(self._message.b)

    @cached_property
    def ratio(self) -> sympy.Expr:
        """The factor by which lengths grow."""
        return _number(self._message.ratio)

    @cached_property
    def centre(self) -> Optional[sympy.Expr]:
        """The fixed point, if there is exactly one."""
        return point(self._message.centre) if self._message.HasField("centre") else None

    @cached_property
    def angle(self) -> Optional[sympy.Expr]:
        """The turn in radians of a rotation, homothety or spiral."""
        return _number(self._message.angle.radians) if self._message.HasField("angle") else None

    @cached_property
    def axis(self) -> Optional[Axis]:
        """The mirror line of a reversing map."""
        return line(self._message.axis) if self._message.HasField("axis") else None

    @cached_property
    def shift(self) -> Optional[sympy.Expr]:
        """The vector of a translation or a glide reflection."""
        return point(self._message.shift) if self._message.HasField("shift") else None

    @cached_property
    def moebius(self) -> Optional[sympy.Expr]:
        """The φ(t) with z₂(φ(t)) = f(z₁(t)), if both parametrizations were proper and rational."""
        if not self._message.HasField("moebius"):
            return None
        m, t = self._message.moebius, sympy.Symbol("t")
        alpha, beta, gamma, delta = (read(n.exact) for n in (m.alpha, m.beta, m.gamma, m.delta))
        return (alpha * t + beta) / (gamma * t + delta)

    @cached_property
    def overlap(self) -> Optional[Overlap]:
        """What the shapes have in common, in a partial comparison."""
        if not self._message.HasField("overlap"):
            return None
        m = self._message.overlap
        return Overlap([_span(s) for s in m.a], [_span(s) for s in m.b])


class Affinity:
    """The affine map (x, y) ↦ (a·x + b·y + c, d·x + e·y + f), read when first asked for."""

    def __init__(self, message: curve_pb2.Affinity) -> None:
        self._message = message
        self.reversing: bool = message.reversing

    def __repr__(self) -> str:
        return f"<affinity: (x, y) -> ({self._message.x}, {self._message.y})>"

    def __call__(self, x: object, y: object) -> tuple[sympy.Expr, sympy.Expr]:
        """Return the image of the point (x, y), whose coordinates may be expressions."""
        image = self.matrix * sympy.Matrix([expression(x), expression(y), 1])
        return image[0], image[1]

    @cached_property
    def matrix(self) -> sympy.ImmutableMatrix:
        """The rows (a, b, c) and (d, e, f)."""
        return sympy.ImmutableMatrix(2, 3, [read(n.exact) for n in self._message.matrix])


def word(constant: str) -> str:
    """KIND_GLIDE_REFLECTION becomes glide-reflection."""
    return constant.split("_", 1)[1].lower().replace("_", "-")
