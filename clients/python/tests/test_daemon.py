"""The client against a real daemon. `go test` starts one, and says in the environment where."""

import os
import pickle
import unittest
from fractions import Fraction

import sympy
from sympy import CRootOf, Eq, I, Rational, cos, pi, sin, sqrt
from sympy.abc import a, t, theta, x, y

import curvedb

ADDRESS = os.environ.get("CURVEDB_TEST_ADDRESS", "")
TLS_ADDRESS = os.environ.get("CURVEDB_TEST_TLS_ADDRESS", "")
CA_FILE = os.environ.get("CURVEDB_TEST_CA_FILE", "")


@unittest.skipUnless(ADDRESS, "needs the daemon that `go test` starts")
class Queries(unittest.TestCase):
    def setUp(self) -> None:
        self.db = curvedb.Client(ADDRESS)
        self.addCleanup(self.db.close)

    def test_ways_to_give_a_curve(self) -> None:
        angle, e, r = sympy.symbols("angle e r")
        for curve, name in [
            (x**3 + y**3 - 3 * x * y, "folium of Descartes"),
            (Eq(y, x**2), "parabola"),
            (Eq(r, 1 + cos(theta)), "cardioid"),
            (sympy.Poly(x * y - 1), "rectangular hyperbola"),
            ((cos(t) ** 3, sin(t) ** 3), "astroid"),
            ((cos(angle) ** 3, sin(angle) ** 3), "astroid"),
            ((x, x**3), "cubic parabola"),
            (sympy.Matrix([0.1 * t**2, t**3 / 7]), "semicubical parabola"),
            (sympy.Circle((1, 2), sqrt(3)), "circle"),
            (sympy.Curve((t, t**2), (t, 0, 1)), "parabola"),
            (curvedb.polar(1 / (1 + e * cos(t)), params={e: Fraction(1, 2)}), "ellipse"),
            (curvedb.polar(a + cos(t), params={"a": 1}), "cardioid"),
            (curvedb.bezier([(0, 1), (1, 1), (1, 0)], [1, sqrt(2) / 2, 1]), "circle"),
            (curvedb.path("M0 0 Q1 1 2 0"), "parabola"),
            (curvedb.stored("rose", params={"p": 2, "q": 1}), "quadrifolium"),
            (r"r^2 = \cos 2\theta", "lemniscate of Bernoulli"),
        ]:
            with self.subTest(str(curve)):
                self.assertEqual(self.db.identify(curve).matches[0].name, name)

    def test_each_map_carries_the_match_onto_the_query(self) -> None:
        u, v = (x + y) / sqrt(2) - 1, (y - x) / sqrt(2) + Rational(1, 3)
        query = u**3 + v**3 - 6 * u * v
        match = self.db.identify(query).matches[0]
        self.assertEqual([f.ratio for f in match.similarities], [2, 2])
        assert isinstance(match.curve, tuple)
        for f in match.similarities:
            image = dict(zip((x, y), f(*(c.subs(t, 2) for c in match.curve))))
            self.assertEqual(sympy.expand(query.subs(image, simultaneous=True)), 0)

    def test_family_parameters_are_exact(self) -> None:
        match = self.db.identify(curvedb.polar(sqrt(2) + cos(t))).matches[0]
        self.assertEqual((match.name, match.parameters), ("limaçon of Pascal", {"b": sqrt(2)}))

    def test_numbers_of_every_kind_come_back(self) -> None:
        root = CRootOf(x**5 - 4 * x + 2, 1)
        for k in [root, sympy.cbrt(2), sqrt(2 + sqrt(2)), cos(pi / 7), sympy.Integer(10) ** 5000]:
            (f,) = self.db.compare((t, t**2), (k * t, k * t**2 + 1), mirrors=False).similarities
            self.assertLess(abs((f.a / k).n(60) - 1), 1e-50)
            self.assertFalse(f.a.has(sympy.Float))
            self.assertEqual((f.b, f.moebius), (I, t))

    def test_root_of_a_complex_number(self) -> None:
        re, im = x**3 - 3 * x * y**2, 3 * x**2 * y - y**3  # of z**3
        found = self.db.compare(re - 2 * im - 1, re - 1, mirrors=False).similarities
        self.assertEqual(len(found), 3)
        for f in found:
            self.assertLess(abs((f.a**3 - (1 + 2 * I)).n(40)), 1e-30)

    def test_no_match_is_false(self) -> None:
        self.assertFalse(self.db.identify(x**7 + y**6 + x * y + x - 3))
        self.assertFalse(self.db.compare("cardioid", "deltoid"))
        self.assertFalse(self.db.compare((t, t**2), (t, 2 * t**2), scaling=False))

    def test_symmetries(self) -> None:
        found = self.db.symmetries((2 * cos(t) + cos(2 * t) + 1, 2 * sin(t) - sin(2 * t)))
        self.assertEqual((found.group, found.centre), (curvedb.Group("D3", 6), 1))
        self.assertEqual([axis.angle for axis in found.axes], [0, pi / 3, 2 * pi / 3])
        self.assertEqual(self.db.symmetries("circle").group.order, sympy.oo)

    def test_the_parametrization_lies_on_the_equation(self) -> None:
        found = self.db.describe((x**2 + y**2) ** 2 - x**2 + y**2)
        self.assertEqual((found.matches[0].name, found.genus), ("lemniscate of Bernoulli", 0))
        self.assertEqual(found.singularities, [curvedb.Singularity(0, 2, "node", "A1")])
        self.assertEqual((found.bounded, found.asymptotes, found.omitted), (True, [], []))
        assert found.implicit is not None and found.parametrization is not None
        self.assertEqual(sympy.cancel(found.implicit.subs(zip((x, y), found.parametrization))), 0)

    def test_facts_of_components(self) -> None:
        found = self.db.describe((9 * (x - 1) ** 2 - 16 * y**2 - 144) * (x**3 + x - y**2))
        self.assertEqual((found.genus, found.bounded), (None, False))
        self.assertIn(Eq(y, 3 * (x - 1) / 4), found.asymptotes or [])
        hyperbola, cubic = sorted(found.components, key=lambda c: c.degree)
        self.assertEqual((cubic.genus, cubic.j_invariant, cubic.parametrization), (1, 1728, None))
        conic = hyperbola.conic
        assert conic is not None
        self.assertEqual((conic.centre, conic.semi_axes, conic.foci), (1, [4, 3], [-4, 6]))
        self.assertEqual(conic.standard_form, Eq(x**2 / 16 - y**2 / 9, 1))
        self.assertIsNone(self.db.describe(curvedb.path("M0 0h1v2")).singularities)

    def test_relatives(self) -> None:
        query = x**3 + 8 * y**3 - 6 * x * y
        self.assertIsNone(self.db.identify(query).facts)
        facts = self.db.identify(query, related=True).facts
        assert facts is not None
        self.assertEqual(facts.implicit, query)
        (relative,) = (r for r in self.db.describe(query).related if "Descartes" in r.name)
        self.assertEqual(relative.construction, "affine")
        assert relative.affinity is not None and isinstance(relative.curve, tuple)
        image = relative.affinity(*relative.curve)
        self.assertEqual(sympy.cancel(query.subs(zip((x, y), image))), 0)
        related = self.db.describe("cardioid").related
        (pedal,) = (r for r in related if (r.construction, r.name) == ("pedal", "circle"))
        self.assertEqual((pedal.pole, pedal.distance), (0, None))
        self.assertEqual(self.db.identify(pedal.formula).matches[0].name, "cardioid")

    def test_each_affine_map_carries_a_onto_b(self) -> None:
        quartic = x**4 + y**4 - 1
        sheared = quartic.subs(x, sqrt(2) * x + y - 3)
        found = self.db.compare(sheared, quartic, affine=True)
        self.assertEqual((len(found.affinities), found.infinite), (8, False))
        for f in found.affinities:
            pulled = quartic.subs(zip((x, y), f(x, y)), simultaneous=True)
            self.assertEqual(sympy.expand(pulled - sheared), 0)
            self.assertEqual(f.reversing, bool(f.matrix[:, :2].det() < 0))
        self.assertTrue(self.db.compare("circle", x**2 + 2 * y**2 - 1, affine=True).infinite)
        self.assertFalse(self.db.compare("circle", "parabola", affine=True))

    def test_overlap(self) -> None:
        arcs = [curvedb.parametric(t, t**3, interval=ends) for ends in [(0, 2), (1, 3)]]
        overlap = self.db.compare(*arcs, partial=True).similarities[0].overlap
        assert overlap is not None
        self.assertEqual([(span.start, span.end) for span in overlap.a], [(1, 2)])

    def test_pictures(self) -> None:
        self.assertTrue(self.db.plot("astroid").startswith(b"<svg"))
        self.assertTrue(self.db.plot("astroid", (t, t**2), png=True).startswith(b"\x89PNG"))

    def test_records(self) -> None:
        self.db.add("mine", (t**2, t**7 + t), aliases=["my own"])
        self.assertEqual(self.db.identify((3 * t**7 + 3 * t, 3 * t**2)).matches[0].name, "mine")
        self.assertEqual(self.db.get("My Own").degree, 7)
        with self.assertRaises(curvedb.Error) as caught:
            self.db.add("mine", "y = x^9")
        self.assertEqual(caught.exception.code, "ALREADY_EXISTS")
        self.db.delete("mine")
        names = [entry.name for entry in self.db.search()]
        self.assertGreater(len(names), 100)  # more than one page
        self.assertNotIn("mine", names)
        self.assertIn("deltoid", [entry.name for entry in self.db.search(degree=4, group="D3")])

    def test_refusals(self) -> None:
        for curve, cause in [
            ((t, sympy.exp(t)), "not algebraic"), ((t, t, t), "not 3"), ("y = (x", "column 5")
        ]:
            with self.assertRaisesRegex(curvedb.InputError, cause):
                self.db.identify(curve)

    def test_letters_are_sampled(self) -> None:
        found = self.db.identify(curvedb.polar(1 / (1 + a * cos(t))))
        self.assertEqual([m.name for m in found.matches[:2]], ["hyperbola", "ellipse"])
        trial = found.matches[1].trial
        assert trial is not None
        self.assertEqual(self.db.identify(trial.reading).matches[0].name, "ellipse")
        self.assertEqual([t.names for t in found.trials if t.values == "a = 1"], [["parabola"]])
        groups = [t.group.name for t in self.db.symmetries(curvedb.polar(cos(a * t))).trials]
        self.assertEqual(groups, ["D3", "D8", "D5"])
        proved = self.db.identify((t, pi * t**2))
        self.assertEqual((proved.matches[0].name, proved.trials), ("parabola", []))

    def test_letters_without_values(self) -> None:
        for curve, unset, message in [
            (curvedb.polar(a + cos(t)), ("a",), r"r: .*no value; pass params={'a': \.\.\.} "),
            ("rose", ("p", "q"), r"rose: .*\); pass params={'p': \.\.\., 'q': \.\.\.} "),
            ("y = (x", (), "column 5: .* is missing$"),
        ]:
            with self.assertRaisesRegex(curvedb.InputError, "^curve b: " + message) as caught:
                self.db.compare("circle", curve)
            self.assertEqual(caught.exception.unset, unset)
            self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).unset, unset)


@unittest.skipUnless(TLS_ADDRESS, "needs the daemon that `go test` starts")
class Access(unittest.TestCase):
    def test_tokens_over_tls(self) -> None:
        with curvedb.Client(TLS_ADDRESS, ca_file=CA_FILE, token="reader") as db:
            self.assertEqual(db.get("astroid").degree, 6)
            with self.assertRaises(curvedb.Error) as caught:
                db.delete("astroid")
            self.assertEqual(caught.exception.code, "PERMISSION_DENIED")
        with curvedb.Client(TLS_ADDRESS, ca_file=CA_FILE) as db:
            with self.assertRaises(curvedb.Error) as caught:
                db.get("astroid")
            self.assertEqual(caught.exception.code, "UNAUTHENTICATED")

    def test_a_token_is_not_sent_in_the_clear(self) -> None:
        with self.assertRaisesRegex(ValueError, "in the clear"):
            curvedb.Client("curves.invalid:7457", token="reader")  # refused before any channel
