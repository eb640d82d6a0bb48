from curvedb.v1 import curve_pb2 as _curve_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Asymptote(_message.Message):
    __slots__ = ["equation", "line"]
    EQUATION_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    equation: str
    line: _curve_pb2.Axis
    def __init__(self, equation: _Optional[str] = ..., line: _Optional[_Union[_curve_pb2.Axis, _Mapping]] = ...) -> None: ...

class Conic(_message.Message):
    __slots__ = ["centre", "directrices", "eccentricity", "foci", "kind", "semi_axes", "standard_form", "tilt", "vertices"]
    CENTRE_FIELD_NUMBER: _ClassVar[int]
    DIRECTRICES_FIELD_NUMBER: _ClassVar[int]
    ECCENTRICITY_FIELD_NUMBER: _ClassVar[int]
    FOCI_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    SEMI_AXES_FIELD_NUMBER: _ClassVar[int]
    STANDARD_FORM_FIELD_NUMBER: _ClassVar[int]
    TILT_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    centre: _curve_pb2.Complex
    directrices: _containers.RepeatedScalarFieldContainer[str]
    eccentricity: _curve_pb2.Number
    foci: _containers.RepeatedCompositeFieldContainer[_curve_pb2.Complex]
    kind: str
    semi_axes: _containers.RepeatedCompositeFieldContainer[_curve_pb2.Number]
    standard_form: str
    tilt: _curve_pb2.Angle
    vertices: _containers.RepeatedCompositeFieldContainer[_curve_pb2.Complex]
    def __init__(self, kind: _Optional[str] = ..., centre: _Optional[_Union[_curve_pb2.Complex, _Mapping]] = ..., semi_axes: _Optional[_Iterable[_Union[_curve_pb2.Number, _Mapping]]] = ..., tilt: _Optional[_Union[_curve_pb2.Angle, _Mapping]] = ..., foci: _Optional[_Iterable[_Union[_curve_pb2.Complex, _Mapping]]] = ..., vertices: _Optional[_Iterable[_Union[_curve_pb2.Complex, _Mapping]]] = ..., directrices: _Optional[_Iterable[str]] = ..., eccentricity: _Optional[_Union[_curve_pb2.Number, _Mapping]] = ..., standard_form: _Optional[str] = ...) -> None: ...

class Singularity(_message.Message):
    __slots__ = ["kind", "multiplicity", "point", "type"]
    KIND_FIELD_NUMBER: _ClassVar[int]
    MULTIPLICITY_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    TYPE_FIELD_NUMBER: _ClassVar[int]
    kind: str
    multiplicity: int
    point: _curve_pb2.Complex
    type: str
    def __init__(self, point: _Optional[_Union[_curve_pb2.Complex, _Mapping]] = ..., multiplicity: _Optional[int] = ..., kind: _Optional[str] = ..., type: _Optional[str] = ...) -> None: ...
