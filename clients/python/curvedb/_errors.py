"""The exceptions of the client."""

from __future__ import annotations

from typing import Iterable, Optional

import grpc
from google.protobuf import any_pb2, empty_pb2
from google.protobuf.unknown_fields import UnknownFieldSet

from .v1 import curve_pb2

_DETAILS_FIELD = 3  # of google.rpc.Status


class Error(Exception):
    """A call failed, or its answer could not be read. It never means "no match".

    ``code`` is the name of the gRPC status, such as ``"UNAVAILABLE"``.
    """

    def __init__(self, message: str, code: str) -> None:
        super().__init__(message, code)
        self.code = code

    def __str__(self) -> str:
        return str(self.args[0])


class InputError(Error, ValueError):
    """A curve was refused. The message says where and why.

    ``unset`` has the letters whose values in ``params`` would lift the refusal, if any.
    ``needs_tolerance`` is true if a ``tolerance`` would lift it.
    """

    def __init__(
        self,
        message: str,
        code: str = "INVALID_ARGUMENT",
        unset: Iterable[str] = (),
        needs_tolerance: bool = False,
    ) -> None:
        super().__init__(message, code)
        self.unset = tuple(unset)
        self.needs_tolerance = needs_tolerance


def from_rpc(failure: grpc.RpcError) -> Error:
    """The exception for a failed call."""
    code = failure.code().name
    message = failure.details() or code
    if code != "INVALID_ARGUMENT":
        return Error(message, code)
    refusal = _refusal(failure)
    if refusal is None or not (refusal.unset or refusal.needs_tolerance):
        return InputError(message)
    place, cause, _ = message.partition(refusal.message)  # the rest advises callers of the API
    return _advised(place + cause, refusal)


def from_stream(name: str, refusal: curve_pb2.Error) -> Error:
    """The exception for the refusal of one curve of a stream."""
    code = next((c.name for c in grpc.StatusCode if c.value[0] == refusal.code), "UNKNOWN")
    column = f"column {refusal.column}" if refusal.column else ""
    message = ": ".join(filter(None, [name, refusal.field, column, refusal.message]))
    return _advised(message, refusal) if code == "INVALID_ARGUMENT" else Error(message, code)


def _advised(message: str, refusal: curve_pb2.Error) -> InputError:
    """The error with the argument that would lift it, if there is one."""
    if refusal.needs_tolerance:
        message += '; or pass tolerance="0.1%" to a call that takes one'
    elif refusal.unset:
        values = ", ".join(f"{letter!r}: ..." for letter in refusal.unset)
        message += f"; pass params={{{values}}} to curvedb.parametric, polar, implicit or stored"
    return InputError(message, unset=refusal.unset, needs_tolerance=refusal.needs_tolerance)


def _refusal(failure: grpc.RpcError) -> Optional[curve_pb2.Error]:
    """The daemon's Error among the details of a status.

    The status is read field by field, as its class is in a package that the client does without.
    """
    status = dict(failure.trailing_metadata() or ()).get("grpc-status-details-bin", b"")
    refusal = curve_pb2.Error()
    for field in UnknownFieldSet(empty_pb2.Empty.FromString(status)):
        if field.field_number == _DETAILS_FIELD:
            if any_pb2.Any.FromString(field.data).Unpack(refusal):
                return refusal
    return None
