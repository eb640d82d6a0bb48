"""The connection to a daemon."""

from __future__ import annotations

import contextlib
import ipaddress
import os
from pathlib import Path
from typing import Iterable, Iterator, Mapping, Optional, SupportsFloat, TypeVar, Union

import grpc
from google.protobuf.message import Message

from . import _curves, _results
from ._errors import Error, InputError, from_rpc, from_stream
from .v1 import curve_pb2, database_pb2, query_pb2

_Response = TypeVar("_Response", bound=Message)
_Tolerance = Union[str, SupportsFloat, None]

_MAX_MESSAGE_BYTES = 64 << 20
_SERVICE = "/curvedb.v1.CurveService/"


class Client:
    """A connection to curvedbd. It may be shared between threads.

    A curve is given as a pair of coordinates, an equation, an expression in x and
    y that is zero on it, a string with a formula or a stored name, or a Curve.

    A tolerance is a share of the diameter such as "0.1%", or a number for a length.
    Without one, every answer is exact.
    """

    def __init__(
        self,
        address: str = "127.0.0.1:7457",
        *,
        token: Optional[str] = None,
        tls: bool = False,
        ca_file: Union[str, os.PathLike[str], None] = None,
        timeout: Optional[float] = 60,
    ) -> None:
        """Connect on first use. A ca_file implies TLS; timeout is in seconds for each call."""
        options = [("grpc.max_receive_message_length", _MAX_MESSAGE_BYTES)]
        if token is not None and not (token.isascii() and token.isprintable()):
            raise ValueError("a token must be printable ASCII, with no line ending")
        if tls or ca_file is not None:
            roots = None if ca_file is None else Path(ca_file).read_bytes()
            credentials = grpc.ssl_channel_credentials(roots)
            self._channel = grpc.secure_channel(address, credentials, options)
        elif token and not _is_loopback(address):
            raise ValueError(f"a token would travel to {address} in the clear: pass tls=True")
        else:
            self._channel = grpc.insecure_channel(address, options)
        self._metadata = [("authorization", f"Bearer {token}")] if token else []
        self._timeout = None if timeout is None else float(timeout)

    def close(self) -> None:
        """End the connection."""
        self._channel.close()

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def identify(
        self,
        curve: object,
        *,
        mirrors: bool = True,
        scaling: bool = True,
        related: bool = False,
        tolerance: _Tolerance = None,
    ) -> _results.Identification:
        """Find every stored curve and family member that is similar to curve.

        With related, the result for a curve without a name has its relatives and quick facts.
        With a tolerance, it also has the stored curves that curve is near.
        """
        request = query_pb2.IdentifyRequest(
            curve=_curves.message(curve), tolerance=_text(tolerance),
            no_mirrors=not mirrors, no_scaling=not scaling, related=related,
        )
        return _results.identification(self._call("Identify", request, query_pb2.IdentifyResponse))

    def describe(self, curve: object) -> _results.Description:
        """Give the names, relatives, equation, genus, singular points and other facts of curve."""
        request = query_pb2.DescribeRequest(curve=_curves.message(curve))
        return _results.Description(self._call("Describe", request, query_pb2.IdentifyResponse))

    def compare(
        self,
        a: object,
        b: object,
        *,
        partial: bool = False,
        affine: bool = False,
        mirrors: bool = True,
        scaling: bool = True,
        tolerance: _Tolerance = None,
    ) -> _results.Comparison:
        """Find every similarity from a onto b, or with partial, between parts of two shapes.

        With affine, find every affine map instead. With a tolerance, find the similarities
        that carry a near b.
        """
        request = query_pb2.CompareRequest(
            a=_curves.message(a), b=_curves.message(b), tolerance=_text(tolerance),
            partial=partial, affine=affine, no_mirrors=not mirrors, no_scaling=not scaling,
        )
        response = self._call("Compare", request, query_pb2.CompareResponse)
        if affine and not response.affine:
            raise _earlier_release("affine maps")
        return _results.comparison(response)

    def symmetries(self, curve: object, *, tolerance: _Tolerance = None) -> _results.Symmetries:
        """Find the symmetry group of curve, or with a tolerance the group that it nearly has."""
        request = query_pb2.SymmetriesRequest(
            curve=_curves.message(curve), tolerance=_text(tolerance)
        )
        return _results.symmetries(self._call("Symmetries", request, query_pb2.SymmetriesResponse))

    def dedupe(
        self,
        curves: Mapping[str, object],
        *,
        mirrors: bool = True,
        scaling: bool = True,
        tolerance: _Tolerance = None,
    ) -> _results.Duplicates:
        """Group the curves, given by name, that are similar to each other.

        With a tolerance, each member of a group is near its first. A refused curve is an error.
        """
        if not isinstance(curves, Mapping) or not all(isinstance(name, str) for name in curves):
            raise InputError('give the curves by name, as in {"a": first, "b": second}')
        text = _text(tolerance)
        requests = [
            query_pb2.DedupeRequest(
                curve=_curves.message(curve), tag=name,
                no_mirrors=not mirrors, no_scaling=not scaling, tolerance=text,
            ).SerializeToString()
            for name, curve in curves.items()
        ]
        call = self._channel.stream_stream(_SERVICE + "Dedupe")
        try:
            stream = call(iter(requests), self._timeout, self._metadata)
            responses = [query_pb2.DedupeResponse.FromString(data) for data in stream]
        except grpc.RpcError as failure:
            raise from_rpc(failure) from None
        if text and requests and not any(r.tolerance for r in responses):
            raise _earlier_release("tolerances")
        for r in responses:
            if r.HasField("error"):
                raise from_stream(r.tag, r.error)
        return _results.duplicates(responses)

    def plot(
        self,
        curve: object,
        other: object = None,
        *,
        png: bool = False,
        tolerance: _Tolerance = None,
    ) -> bytes:
        """Draw a curve, or two curves and their match, as SVG or PNG.

        With a tolerance, draw the near symmetries of one curve, or one curve over the other.
        """
        request = query_pb2.PlotRequest(
            a=_curves.message(curve),
            b=None if other is None else _curves.message(other),
            format=query_pb2.FORMAT_PNG if png else query_pb2.FORMAT_SVG,
            tolerance=_text(tolerance),
        )
        return self._call("Plot", request, query_pb2.PlotResponse).data

    def get(self, name: str) -> _results.Entry:
        """Look up a stored curve by name or alias."""
        request = database_pb2.GetRequest(name=name)
        return _results.entry(self._call("Get", request, database_pb2.GetResponse).curve)

    def search(
        self, text: str = "", *, degree: int = 0, group: str = ""
    ) -> Iterator[_results.Entry]:
        """Yield the stored curves that pass every filter, in the order of their names."""
        request = database_pb2.ListRequest(text=text, degree=int(degree), symmetry=group)
        while True:
            page = self._call("List", request, database_pb2.ListResponse)
            yield from map(_results.entry, page.curves)
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def add(
        self,
        name: str,
        curve: object,
        *,
        aliases: Iterable[str] = (),
        description: str = "",
        replace: bool = False,
    ) -> _results.Entry:
        """Store a curve. Another curve of that name is an error, unless replace is set."""
        given = _curves.message(curve)
        if given.name:
            raise InputError("spell the curve out: a stored name cannot be stored again")
        record = curve_pb2.Record(
            name=name,
            aliases=[aliases] if isinstance(aliases, str) else list(aliases),
            description=description,
            curve=curve_pb2.Definition(formula=given.text) if given.text else given.definition,
        )
        request = database_pb2.PutRequest(record=record, replace=replace)
        return _results.entry(self._call("Put", request, database_pb2.PutResponse).curve)

    def delete(self, name: str) -> None:
        """Remove the stored curve of exactly this name."""
        self._call("Delete", database_pb2.DeleteRequest(name=name), database_pb2.DeleteResponse)

    def _call(self, method: str, request: Message, response: type[_Response]) -> _Response:
        call = self._channel.unary_unary(_SERVICE + method)
        try:
            data = call(request.SerializeToString(), self._timeout, self._metadata)
        except grpc.RpcError as failure:
            raise from_rpc(failure) from None
        answer: _Response = response.FromString(data)
        if getattr(request, "tolerance", "") and not getattr(answer, "tolerance", ""):
            raise _earlier_release("tolerances")
        return answer


def _text(tolerance: _Tolerance) -> str:
    """A tolerance as a request has it. The daemon judges its value."""
    if tolerance is None:
        return ""
    if isinstance(tolerance, str) and tolerance:
        return tolerance
    if not isinstance(tolerance, bool):
        with contextlib.suppress(TypeError, ValueError, OverflowError):
            return repr(float(tolerance))
    raise InputError(f'a tolerance is a string such as "0.1%" or a length, not {tolerance!r:.40}')


def _earlier_release(feature: str) -> Error:
    """The error for a daemon that passed over a field of the request."""
    return Error(f"the daemon is of an earlier release, without {feature}", "UNIMPLEMENTED")


def _is_loopback(address: str) -> bool:
    host = address.rpartition(":")[0].strip("[]")
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
