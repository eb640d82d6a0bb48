from google.protobuf import struct_pb2 as _struct_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
KIND_DILATIVE_REFLECTION: Kind
KIND_GLIDE_REFLECTION: Kind
KIND_HOMOTHETY: Kind
KIND_IDENTITY: Kind
KIND_REFLECTION: Kind
KIND_ROTATION: Kind
KIND_SPIRAL: Kind
KIND_TRANSLATION: Kind
KIND_UNSPECIFIED: Kind

class Affinity(_message.Message):
    __slots__ = ["matrix", "reversing", "x", "y"]
    MATRIX_FIELD_NUMBER: _ClassVar[int]
    REVERSING_FIELD_NUMBER: _ClassVar[int]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    matrix: _containers.RepeatedCompositeFieldContainer[Number]
    reversing: bool
    x: str
    y: str
    def __init__(self, x: _Optional[str] = ..., y: _Optional[str] = ..., matrix: _Optional[_Iterable[_Union[Number, _Mapping]]] = ..., reversing: bool = ...) -> None: ...

class Angle(_message.Message):
    __slots__ = ["degrees", "radians"]
    DEGREES_FIELD_NUMBER: _ClassVar[int]
    RADIANS_FIELD_NUMBER: _ClassVar[int]
    degrees: str
    radians: Number
    def __init__(self, radians: _Optional[_Union[Number, _Mapping]] = ..., degrees: _Optional[str] = ...) -> None: ...

class Axis(_message.Message):
    __slots__ = ["angle", "point"]
    ANGLE_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    angle: Angle
    point: Complex
    def __init__(self, point: _Optional[_Union[Complex, _Mapping]] = ..., angle: _Optional[_Union[Angle, _Mapping]] = ...) -> None: ...

class Complex(_message.Message):
    __slots__ = ["im", "re"]
    IM_FIELD_NUMBER: _ClassVar[int]
    RE_FIELD_NUMBER: _ClassVar[int]
    im: Number
    re: Number
    def __init__(self, re: _Optional[_Union[Number, _Mapping]] = ..., im: _Optional[_Union[Number, _Mapping]] = ...) -> None: ...

class Curve(_message.Message):
    __slots__ = ["definition", "name", "params", "text"]
    class ParamsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    DEFINITION_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    definition: Definition
    name: str
    params: _containers.ScalarMap[str, str]
    text: str
    def __init__(self, definition: _Optional[_Union[Definition, _Mapping]] = ..., name: _Optional[str] = ..., text: _Optional[str] = ..., params: _Optional[_Mapping[str, str]] = ...) -> None: ...

class Definition(_message.Message):
    __slots__ = ["bezier", "family", "formula", "implicit", "interval", "label", "nurbs", "params", "path", "pieces", "r", "transform", "weights", "x", "y", "z"]
    class FamilyEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    class ParamsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    BEZIER_FIELD_NUMBER: _ClassVar[int]
    FAMILY_FIELD_NUMBER: _ClassVar[int]
    FORMULA_FIELD_NUMBER: _ClassVar[int]
    IMPLICIT_FIELD_NUMBER: _ClassVar[int]
    INTERVAL_FIELD_NUMBER: _ClassVar[int]
    LABEL_FIELD_NUMBER: _ClassVar[int]
    NURBS_FIELD_NUMBER: _ClassVar[int]
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    PATH_FIELD_NUMBER: _ClassVar[int]
    PIECES_FIELD_NUMBER: _ClassVar[int]
    R_FIELD_NUMBER: _ClassVar[int]
    TRANSFORM_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    Z_FIELD_NUMBER: _ClassVar[int]
    bezier: _containers.RepeatedCompositeFieldContainer[_struct_pb2.ListValue]
    family: _containers.ScalarMap[str, str]
    formula: str
    implicit: str
    interval: _containers.RepeatedScalarFieldContainer[str]
    label: str
    nurbs: Nurbs
    params: _containers.ScalarMap[str, str]
    path: str
    pieces: _containers.RepeatedCompositeFieldContainer[Definition]
    r: str
    transform: str
    weights: _containers.RepeatedScalarFieldContainer[str]
    x: str
    y: str
    z: str
    def __init__(self, formula: _Optional[str] = ..., x: _Optional[str] = ..., y: _Optional[str] = ..., z: _Optional[str] = ..., r: _Optional[str] = ..., implicit: _Optional[str] = ..., params: _Optional[_Mapping[str, str]] = ..., family: _Optional[_Mapping[str, str]] = ..., label: _Optional[str] = ..., interval: _Optional[_Iterable[str]] = ..., bezier: _Optional[_Iterable[_Union[_struct_pb2.ListValue, _Mapping]]] = ..., weights: _Optional[_Iterable[str]] = ..., nurbs: _Optional[_Union[Nurbs, _Mapping]] = ..., path: _Optional[str] = ..., pieces: _Optional[_Iterable[_Union[Definition, _Mapping]]] = ..., transform: _Optional[str] = ...) -> None: ...

class Error(_message.Message):
    __slots__ = ["code", "column", "field", "limit", "message", "needs_tolerance", "operand", "unset"]
    CODE_FIELD_NUMBER: _ClassVar[int]
    COLUMN_FIELD_NUMBER: _ClassVar[int]
    FIELD_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    NEEDS_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    OPERAND_FIELD_NUMBER: _ClassVar[int]
    UNSET_FIELD_NUMBER: _ClassVar[int]
    code: int
    column: int
    field: str
    limit: bool
    message: str
    needs_tolerance: bool
    operand: str
    unset: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, code: _Optional[int] = ..., message: _Optional[str] = ..., field: _Optional[str] = ..., column: _Optional[int] = ..., operand: _Optional[str] = ..., limit: bool = ..., unset: _Optional[_Iterable[str]] = ..., needs_tolerance: bool = ...) -> None: ...

class Moebius(_message.Message):
    __slots__ = ["alpha", "beta", "delta", "gamma"]
    ALPHA_FIELD_NUMBER: _ClassVar[int]
    BETA_FIELD_NUMBER: _ClassVar[int]
    DELTA_FIELD_NUMBER: _ClassVar[int]
    GAMMA_FIELD_NUMBER: _ClassVar[int]
    alpha: Number
    beta: Number
    delta: Number
    gamma: Number
    def __init__(self, alpha: _Optional[_Union[Number, _Mapping]] = ..., beta: _Optional[_Union[Number, _Mapping]] = ..., gamma: _Optional[_Union[Number, _Mapping]] = ..., delta: _Optional[_Union[Number, _Mapping]] = ...) -> None: ...

class Number(_message.Message):
    __slots__ = ["approx", "exact"]
    APPROX_FIELD_NUMBER: _ClassVar[int]
    EXACT_FIELD_NUMBER: _ClassVar[int]
    approx: float
    exact: str
    def __init__(self, exact: _Optional[str] = ..., approx: _Optional[float] = ...) -> None: ...

class Nurbs(_message.Message):
    __slots__ = ["degree", "knots", "points", "weights"]
    DEGREE_FIELD_NUMBER: _ClassVar[int]
    KNOTS_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    degree: int
    knots: _containers.RepeatedScalarFieldContainer[str]
    points: _containers.RepeatedCompositeFieldContainer[_struct_pb2.ListValue]
    weights: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, degree: _Optional[int] = ..., knots: _Optional[_Iterable[str]] = ..., points: _Optional[_Iterable[_Union[_struct_pb2.ListValue, _Mapping]]] = ..., weights: _Optional[_Iterable[str]] = ...) -> None: ...

class Overlap(_message.Message):
    __slots__ = ["a", "b", "length"]
    A_FIELD_NUMBER: _ClassVar[int]
    B_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    a: _containers.RepeatedCompositeFieldContainer[Span]
    b: _containers.RepeatedCompositeFieldContainer[Span]
    length: float
    def __init__(self, a: _Optional[_Iterable[_Union[Span, _Mapping]]] = ..., b: _Optional[_Iterable[_Union[Span, _Mapping]]] = ..., length: _Optional[float] = ...) -> None: ...

class Reading(_message.Message):
    __slots__ = ["name", "notes", "text"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    name: str
    notes: _containers.RepeatedScalarFieldContainer[str]
    text: str
    def __init__(self, text: _Optional[str] = ..., notes: _Optional[_Iterable[str]] = ..., name: _Optional[str] = ...) -> None: ...

class Record(_message.Message):
    __slots__ = ["aliases", "curve", "description", "equations", "name", "source"]
    ALIASES_FIELD_NUMBER: _ClassVar[int]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    EQUATIONS_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    aliases: _containers.RepeatedScalarFieldContainer[str]
    curve: Definition
    description: str
    equations: _containers.RepeatedScalarFieldContainer[str]
    name: str
    source: str
    def __init__(self, name: _Optional[str] = ..., aliases: _Optional[_Iterable[str]] = ..., description: _Optional[str] = ..., source: _Optional[str] = ..., equations: _Optional[_Iterable[str]] = ..., curve: _Optional[_Union[Definition, _Mapping]] = ...) -> None: ...

class Similarity(_message.Message):
    __slots__ = ["a", "angle", "axis", "b", "centre", "deviation", "distance", "kind", "moebius", "overlap", "ratio", "reversing", "shift"]
    ANGLE_FIELD_NUMBER: _ClassVar[int]
    AXIS_FIELD_NUMBER: _ClassVar[int]
    A_FIELD_NUMBER: _ClassVar[int]
    B_FIELD_NUMBER: _ClassVar[int]
    CENTRE_FIELD_NUMBER: _ClassVar[int]
    DEVIATION_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    MOEBIUS_FIELD_NUMBER: _ClassVar[int]
    OVERLAP_FIELD_NUMBER: _ClassVar[int]
    RATIO_FIELD_NUMBER: _ClassVar[int]
    REVERSING_FIELD_NUMBER: _ClassVar[int]
    SHIFT_FIELD_NUMBER: _ClassVar[int]
    a: Complex
    angle: Angle
    axis: Axis
    b: Complex
    centre: Complex
    deviation: float
    distance: float
    kind: Kind
    moebius: Moebius
    overlap: Overlap
    ratio: Number
    reversing: bool
    shift: Complex
    def __init__(self, reversing: bool = ..., kind: _Optional[_Union[Kind, str]] = ..., a: _Optional[_Union[Complex, _Mapping]] = ..., b: _Optional[_Union[Complex, _Mapping]] = ..., moebius: _Optional[_Union[Moebius, _Mapping]] = ..., ratio: _Optional[_Union[Number, _Mapping]] = ..., centre: _Optional[_Union[Complex, _Mapping]] = ..., angle: _Optional[_Union[Angle, _Mapping]] = ..., axis: _Optional[_Union[Axis, _Mapping]] = ..., overlap: _Optional[_Union[Overlap, _Mapping]] = ..., shift: _Optional[_Union[Complex, _Mapping]] = ..., deviation: _Optional[float] = ..., distance: _Optional[float] = ...) -> None: ...

class Span(_message.Message):
    __slots__ = ["end", "piece", "start", "to"]
    END_FIELD_NUMBER: _ClassVar[int]
    FROM_FIELD_NUMBER: _ClassVar[int]
    PIECE_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    end: Complex
    piece: str
    start: Complex
    to: Number
    def __init__(self, piece: _Optional[str] = ..., to: _Optional[_Union[Number, _Mapping]] = ..., start: _Optional[_Union[Complex, _Mapping]] = ..., end: _Optional[_Union[Complex, _Mapping]] = ..., **kwargs) -> None: ...

class StoredCurve(_message.Message):
    __slots__ = ["aliases", "builtin", "curve", "degree", "description", "equations", "name", "source", "symmetry"]
    ALIASES_FIELD_NUMBER: _ClassVar[int]
    BUILTIN_FIELD_NUMBER: _ClassVar[int]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    DEGREE_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    EQUATIONS_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    SYMMETRY_FIELD_NUMBER: _ClassVar[int]
    aliases: _containers.RepeatedScalarFieldContainer[str]
    builtin: bool
    curve: Definition
    degree: int
    description: str
    equations: _containers.RepeatedScalarFieldContainer[str]
    name: str
    source: str
    symmetry: Symmetry
    def __init__(self, name: _Optional[str] = ..., aliases: _Optional[_Iterable[str]] = ..., description: _Optional[str] = ..., source: _Optional[str] = ..., equations: _Optional[_Iterable[str]] = ..., curve: _Optional[_Union[Definition, _Mapping]] = ..., degree: _Optional[int] = ..., symmetry: _Optional[_Union[Symmetry, _Mapping]] = ..., builtin: bool = ...) -> None: ...

class Symmetry(_message.Message):
    __slots__ = ["group", "infinite", "order"]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    INFINITE_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    group: str
    infinite: bool
    order: int
    def __init__(self, group: _Optional[str] = ..., order: _Optional[int] = ..., infinite: bool = ...) -> None: ...

class Kind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
