"""Calls with a tolerance, against the daemon that `go test` starts."""

import pickle
import unittest
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import grpc
import sympy

import curvedb
from curvedb.v1 import curve_pb2

from .test_daemon import ADDRESS

# Four cubics, which stray from the unit circle by 0.027% of its radius.
ROUND = curvedb.path(
    "M1 0C1 .5523 .5523 1 0 1S-1 .5523-1 0S-.5523-1 0-1S1-.5523 1 0"
)
TRIANGLE = curvedb.path("M0 0H4V3z")
TURNED = curvedb.path("M10 0L16.93 4L13.93 9.2z")  # by 30°, and twice the size


@unittest.skipUnless(ADDRESS, "needs the daemon that `go test` starts")
class Tolerance(unittest.TestCase):
    def setUp(self) -> None:
        self.db = curvedb.Client(ADDRESS)
        self.addCleanup(self.db.close)

    def test_a_near_curve_is_no_match(self) -> None:
        found = self.db.identify(ROUND, tolerance="0.1%")
        self.assertEqual((bool(found), found.matches, found.near[0].name), (True, [], "circle"))
        self.assertTrue(1e-4 < found.near[0].deviation < 3e-4)
        self.assertRegex(repr(found), r"near=\[Near\(name='circle', deviation=0.000")
        self.assertEqual(self.db.identify(ROUND).near, [])
        proved = self.db.identify("r = 2", tolerance="0.1%")
        self.assertEqual((proved.matches[0].name, proved.matches[0].similarities[0].near),
                         ("circle", False))

    def test_near_maps_have_floats(self) -> None:
        self.assertFalse(self.db.compare(TRIANGLE, TURNED))
        for tolerance in ["0.1%", 0.01, Fraction(1, 100), sympy.Rational(1, 100)]:
            found = self.db.compare(TRIANGLE, TURNED, tolerance=tolerance)
            (f,) = found.similarities
            self.assertEqual((bool(found), found.near, found.deviation), (True, True, f.deviation))
        assert f.deviation is not None and f.distance is not None
        self.assertAlmostEqual(f.distance / f.deviation, 10, delta=0.2)
        self.assertRegex(repr(f), r"^<near spiral, within [0-9.e-]+%: z -> ")
        self.assertLessEqual(abs(complex(*f(4, 3)) - (13.93 + 9.2j)), 2 * f.distance)
        self.assertAlmostEqual(f.angle, sympy.pi.n() / 6, places=3)
        (same,) = self.db.compare(TRIANGLE, TRIANGLE, tolerance="1%").similarities
        for number in [f.a, f.b, f.ratio, f.angle, f.centre, same.a, same.b, same.ratio]:
            self.assertTrue(number.atoms(sympy.Float), number)

    def test_what_is_not_near_is_false(self) -> None:
        for found in [
            self.db.compare(TRIANGLE, ROUND, tolerance="1%"),
            self.db.compare(TRIANGLE, TURNED, tolerance="1%", scaling=False),
        ]:
            self.assertEqual((bool(found), found.near, found.deviation), (False, False, None))

    def test_near_symmetries(self) -> None:
        triangle = curvedb.path("M0 0H2L1 1.732z")
        exact, near = self.db.symmetries(triangle), self.db.symmetries(triangle, tolerance="0.1%")
        self.assertEqual((exact.group.name, exact.near), ("D1", False))
        self.assertEqual((near.group.name, near.near, len(near.axes)), ("D3", True, 3))
        self.assertEqual(near.deviation, max(f.deviation or 0 for f in near.similarities))
        self.assertAlmostEqual(complex(near.centre), 1 + 0.577j, places=2)
        self.assertTrue(all(axis.angle.is_Float for axis in near.axes))

    def test_duplicates(self) -> None:
        curves = {
            "a": TRIANGLE, "round": ROUND, "b": TURNED, "p": "y = x^2", "q": "y = 3x^2",
            "c": curvedb.path("M0 0H8V6z"),
        }

        def names(found: curvedb.Duplicates) -> list[list[str]]:
            return [[member.name for member in group] for group in found.groups]

        exact, near = self.db.dedupe(curves), self.db.dedupe(curves, tolerance="0.1%")
        self.assertEqual((names(exact), exact.notes), ([["a", "c"], ["p", "q"]], []))
        self.assertEqual(names(near), [["a", "b", "c"], ["p", "q"]])
        self.assertEqual([[m.similarity and m.similarity.near for m in g] for g in near.groups],
                         [[None, True, True], [None, False]])
        self.assertRegex(near.notes[0], "^p: the tolerance was not used")
        rigid = self.db.dedupe(curves, tolerance="0.1%", scaling=False)
        self.assertEqual(names(rigid), [["b", "c"]])
        self.assertFalse(self.db.dedupe({}, tolerance="0.1%"))

    def test_refusals_among_duplicates(self) -> None:
        with self.assertRaisesRegex(curvedb.InputError, "^b: .*column 5: .*cso"):
            self.db.dedupe({"a": ROUND, "b": "y = cso(x)"})
        with self.assertRaisesRegex(curvedb.InputError, "tolerance"):
            self.db.dedupe({"a": ROUND}, tolerance="11%")
        with self.assertRaisesRegex(curvedb.InputError, "by name"):
            self.db.dedupe([ROUND, ROUND])  # type: ignore[arg-type]

    def test_pictures(self) -> None:
        self.assertIn(b"near", self.db.plot(TRIANGLE, TURNED, tolerance="0.1%"))
        self.assertNotIn(b"near", self.db.plot(TRIANGLE, TURNED))

    def test_bad_tolerances(self) -> None:
        for tolerance in [0, -1, "", "11%", "much", float("nan"), 100, True, [1], sympy.I]:
            with self.subTest(tolerance), self.assertRaisesRegex(curvedb.InputError, "tolerance"):
                self.db.compare(TRIANGLE, TURNED, tolerance=tolerance)  # type: ignore[arg-type]

    def test_a_refusal_points_to_the_tolerance(self) -> None:
        definition = curve_pb2.Definition(path="M0 0H4V3z", transform="rotate(14.036)")
        turned = curvedb.Curve(curve_pb2.Curve(definition=definition))
        with self.assertRaisesRegex(curvedb.InputError, 'or pass tolerance="0.1%"') as caught:
            self.db.compare(TRIANGLE, turned)
        self.assertTrue(pickle.loads(pickle.dumps(caught.exception)).needs_tolerance)
        self.assertTrue(self.db.compare(TRIANGLE, turned, tolerance="0.1%").near)
        self.assertEqual(self.db.identify(turned, tolerance="0.1%").matches, [])


class EarlierRelease(unittest.TestCase):
    def test_a_tolerance_that_is_passed_over_is_an_error(self) -> None:
        empty = grpc.unary_unary_rpc_method_handler(lambda request, context: b"")
        methods = dict.fromkeys(["Identify", "Compare", "Symmetries", "Plot"], empty)
        methods["Dedupe"] = grpc.stream_stream_rpc_method_handler(lambda requests, _: iter(()))
        handler = grpc.method_handlers_generic_handler("curvedb.v1.CurveService", methods)
        server = grpc.server(ThreadPoolExecutor(1), [handler])
        port = server.add_insecure_port("127.0.0.1:0")
        server.start()
        self.addCleanup(server.stop, None)
        with curvedb.Client(f"127.0.0.1:{port}") as db:
            self.assertFalse(db.compare(ROUND, ROUND))
            for call in [
                lambda: db.identify(ROUND, tolerance=0.1),
                lambda: db.compare(ROUND, ROUND, tolerance=0.1),
                lambda: db.symmetries(ROUND, tolerance=0.1),
                lambda: db.dedupe({"a": ROUND}, tolerance=0.1),
                lambda: db.plot(ROUND, tolerance=0.1),
            ]:
                with self.assertRaisesRegex(curvedb.Error, "earlier release") as caught:
                    call()
                self.assertEqual(caught.exception.code, "UNIMPLEMENTED")
