from curvedb.v1 import curve_pb2 as _curve_pb2
from curvedb.v1 import facts_pb2 as _facts_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
FORMAT_PNG: Format
FORMAT_SVG: Format
FORMAT_TEXT: Format
FORMAT_UNSPECIFIED: Format
PART_CARRIER: Part
PART_COMPONENT: Part
PART_UNSPECIFIED: Part

class BatchRequest(_message.Message):
    __slots__ = ["compare", "describe", "identify", "symmetries", "tag"]
    COMPARE_FIELD_NUMBER: _ClassVar[int]
    DESCRIBE_FIELD_NUMBER: _ClassVar[int]
    IDENTIFY_FIELD_NUMBER: _ClassVar[int]
    SYMMETRIES_FIELD_NUMBER: _ClassVar[int]
    TAG_FIELD_NUMBER: _ClassVar[int]
    compare: CompareRequest
    describe: DescribeRequest
    identify: IdentifyRequest
    symmetries: SymmetriesRequest
    tag: str
    def __init__(self, identify: _Optional[_Union[IdentifyRequest, _Mapping]] = ..., compare: _Optional[_Union[CompareRequest, _Mapping]] = ..., symmetries: _Optional[_Union[SymmetriesRequest, _Mapping]] = ..., describe: _Optional[_Union[DescribeRequest, _Mapping]] = ..., tag: _Optional[str] = ...) -> None: ...

class BatchResponse(_message.Message):
    __slots__ = ["compare", "describe", "error", "identify", "symmetries", "tag"]
    COMPARE_FIELD_NUMBER: _ClassVar[int]
    DESCRIBE_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    IDENTIFY_FIELD_NUMBER: _ClassVar[int]
    SYMMETRIES_FIELD_NUMBER: _ClassVar[int]
    TAG_FIELD_NUMBER: _ClassVar[int]
    compare: CompareResponse
    describe: IdentifyResponse
    error: _curve_pb2.Error
    identify: IdentifyResponse
    symmetries: SymmetriesResponse
    tag: str
    def __init__(self, identify: _Optional[_Union[IdentifyResponse, _Mapping]] = ..., compare: _Optional[_Union[CompareResponse, _Mapping]] = ..., symmetries: _Optional[_Union[SymmetriesResponse, _Mapping]] = ..., error: _Optional[_Union[_curve_pb2.Error, _Mapping]] = ..., describe: _Optional[_Union[IdentifyResponse, _Mapping]] = ..., tag: _Optional[str] = ...) -> None: ...

class CompareRequest(_message.Message):
    __slots__ = ["a", "affine", "b", "no_mirrors", "no_readings", "no_scaling", "partial", "tolerance"]
    AFFINE_FIELD_NUMBER: _ClassVar[int]
    A_FIELD_NUMBER: _ClassVar[int]
    B_FIELD_NUMBER: _ClassVar[int]
    NO_MIRRORS_FIELD_NUMBER: _ClassVar[int]
    NO_READINGS_FIELD_NUMBER: _ClassVar[int]
    NO_SCALING_FIELD_NUMBER: _ClassVar[int]
    PARTIAL_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    a: _curve_pb2.Curve
    affine: bool
    b: _curve_pb2.Curve
    no_mirrors: bool
    no_readings: bool
    no_scaling: bool
    partial: bool
    tolerance: str
    def __init__(self, a: _Optional[_Union[_curve_pb2.Curve, _Mapping]] = ..., b: _Optional[_Union[_curve_pb2.Curve, _Mapping]] = ..., partial: bool = ..., no_mirrors: bool = ..., no_scaling: bool = ..., no_readings: bool = ..., affine: bool = ..., tolerance: _Optional[str] = ...) -> None: ...

class CompareResponse(_message.Message):
    __slots__ = ["a", "affine", "affinities", "b", "infinite", "similarities", "tolerance", "try_tolerance"]
    AFFINE_FIELD_NUMBER: _ClassVar[int]
    AFFINITIES_FIELD_NUMBER: _ClassVar[int]
    A_FIELD_NUMBER: _ClassVar[int]
    B_FIELD_NUMBER: _ClassVar[int]
    INFINITE_FIELD_NUMBER: _ClassVar[int]
    SIMILARITIES_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    TRY_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    a: _curve_pb2.Reading
    affine: bool
    affinities: _containers.RepeatedCompositeFieldContainer[_curve_pb2.Affinity]
    b: _curve_pb2.Reading
    infinite: bool
    similarities: _containers.RepeatedCompositeFieldContainer[_curve_pb2.Similarity]
    tolerance: str
    try_tolerance: bool
    def __init__(self, similarities: _Optional[_Iterable[_Union[_curve_pb2.Similarity, _Mapping]]] = ..., infinite: bool = ..., a: _Optional[_Union[_curve_pb2.Reading, _Mapping]] = ..., b: _Optional[_Union[_curve_pb2.Reading, _Mapping]] = ..., affinities: _Optional[_Iterable[_Union[_curve_pb2.Affinity, _Mapping]]] = ..., affine: bool = ..., tolerance: _Optional[str] = ..., try_tolerance: bool = ...) -> None: ...

class Component(_message.Message):
    __slots__ = ["classes", "conic", "degree", "genus", "implicit", "j_invariant", "parametrization", "reading", "symmetry"]
    CLASSES_FIELD_NUMBER: _ClassVar[int]
    CONIC_FIELD_NUMBER: _ClassVar[int]
    DEGREE_FIELD_NUMBER: _ClassVar[int]
    GENUS_FIELD_NUMBER: _ClassVar[int]
    IMPLICIT_FIELD_NUMBER: _ClassVar[int]
    J_INVARIANT_FIELD_NUMBER: _ClassVar[int]
    PARAMETRIZATION_FIELD_NUMBER: _ClassVar[int]
    READING_FIELD_NUMBER: _ClassVar[int]
    SYMMETRY_FIELD_NUMBER: _ClassVar[int]
    classes: _containers.RepeatedScalarFieldContainer[str]
    conic: _facts_pb2.Conic
    degree: int
    genus: int
    implicit: str
    j_invariant: _curve_pb2.Number
    parametrization: _curve_pb2.Definition
    reading: str
    symmetry: _curve_pb2.Symmetry
    def __init__(self, reading: _Optional[str] = ..., degree: _Optional[int] = ..., symmetry: _Optional[_Union[_curve_pb2.Symmetry, _Mapping]] = ..., implicit: _Optional[str] = ..., genus: _Optional[int] = ..., parametrization: _Optional[_Union[_curve_pb2.Definition, _Mapping]] = ..., conic: _Optional[_Union[_facts_pb2.Conic, _Mapping]] = ..., j_invariant: _Optional[_Union[_curve_pb2.Number, _Mapping]] = ..., classes: _Optional[_Iterable[str]] = ...) -> None: ...

class DedupeRequest(_message.Message):
    __slots__ = ["curve", "name", "no_mirrors", "no_scaling", "tag", "tolerance"]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NO_MIRRORS_FIELD_NUMBER: _ClassVar[int]
    NO_SCALING_FIELD_NUMBER: _ClassVar[int]
    TAG_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    curve: _curve_pb2.Curve
    name: str
    no_mirrors: bool
    no_scaling: bool
    tag: str
    tolerance: str
    def __init__(self, curve: _Optional[_Union[_curve_pb2.Curve, _Mapping]] = ..., name: _Optional[str] = ..., tag: _Optional[str] = ..., no_mirrors: bool = ..., no_scaling: bool = ..., tolerance: _Optional[str] = ...) -> None: ...

class DedupeResponse(_message.Message):
    __slots__ = ["error", "members", "note", "tag", "tolerance"]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    MEMBERS_FIELD_NUMBER: _ClassVar[int]
    NOTE_FIELD_NUMBER: _ClassVar[int]
    TAG_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    error: _curve_pb2.Error
    members: _containers.RepeatedCompositeFieldContainer[Member]
    note: str
    tag: str
    tolerance: str
    def __init__(self, members: _Optional[_Iterable[_Union[Member, _Mapping]]] = ..., error: _Optional[_Union[_curve_pb2.Error, _Mapping]] = ..., tag: _Optional[str] = ..., tolerance: _Optional[str] = ..., note: _Optional[str] = ...) -> None: ...

class DescribeRequest(_message.Message):
    __slots__ = ["curve", "quick", "typical"]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    QUICK_FIELD_NUMBER: _ClassVar[int]
    TYPICAL_FIELD_NUMBER: _ClassVar[int]
    curve: _curve_pb2.Curve
    quick: bool
    typical: bool
    def __init__(self, curve: _Optional[_Union[_curve_pb2.Curve, _Mapping]] = ..., quick: bool = ..., typical: bool = ...) -> None: ...

class IdentifyRequest(_message.Message):
    __slots__ = ["curve", "no_mirrors", "no_scaling", "related", "tolerance"]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    NO_MIRRORS_FIELD_NUMBER: _ClassVar[int]
    NO_SCALING_FIELD_NUMBER: _ClassVar[int]
    RELATED_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    curve: _curve_pb2.Curve
    no_mirrors: bool
    no_scaling: bool
    related: bool
    tolerance: str
    def __init__(self, curve: _Optional[_Union[_curve_pb2.Curve, _Mapping]] = ..., no_mirrors: bool = ..., no_scaling: bool = ..., related: bool = ..., tolerance: _Optional[str] = ...) -> None: ...

class IdentifyResponse(_message.Message):
    __slots__ = ["asymptotes", "bounded", "candidates", "classes", "components", "conic", "degree", "genus", "implicit", "incomplete", "j_invariant", "matches", "near", "notes", "omitted", "parametrization", "piecewise", "reading", "related", "singularities", "symmetry", "tolerance", "trials", "try_tolerance"]
    ASYMPTOTES_FIELD_NUMBER: _ClassVar[int]
    BOUNDED_FIELD_NUMBER: _ClassVar[int]
    CANDIDATES_FIELD_NUMBER: _ClassVar[int]
    CLASSES_FIELD_NUMBER: _ClassVar[int]
    COMPONENTS_FIELD_NUMBER: _ClassVar[int]
    CONIC_FIELD_NUMBER: _ClassVar[int]
    DEGREE_FIELD_NUMBER: _ClassVar[int]
    GENUS_FIELD_NUMBER: _ClassVar[int]
    IMPLICIT_FIELD_NUMBER: _ClassVar[int]
    INCOMPLETE_FIELD_NUMBER: _ClassVar[int]
    J_INVARIANT_FIELD_NUMBER: _ClassVar[int]
    MATCHES_FIELD_NUMBER: _ClassVar[int]
    NEAR_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    OMITTED_FIELD_NUMBER: _ClassVar[int]
    PARAMETRIZATION_FIELD_NUMBER: _ClassVar[int]
    PIECEWISE_FIELD_NUMBER: _ClassVar[int]
    READING_FIELD_NUMBER: _ClassVar[int]
    RELATED_FIELD_NUMBER: _ClassVar[int]
    SINGULARITIES_FIELD_NUMBER: _ClassVar[int]
    SYMMETRY_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    TRIALS_FIELD_NUMBER: _ClassVar[int]
    TRY_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    asymptotes: _containers.RepeatedCompositeFieldContainer[_facts_pb2.Asymptote]
    bounded: bool
    candidates: int
    classes: _containers.RepeatedScalarFieldContainer[str]
    components: _containers.RepeatedCompositeFieldContainer[Component]
    conic: _facts_pb2.Conic
    degree: int
    genus: int
    implicit: str
    incomplete: bool
    j_invariant: _curve_pb2.Number
    matches: _containers.RepeatedCompositeFieldContainer[Match]
    near: _containers.RepeatedCompositeFieldContainer[Match]
    notes: _containers.RepeatedScalarFieldContainer[str]
    omitted: _containers.RepeatedScalarFieldContainer[str]
    parametrization: _curve_pb2.Definition
    piecewise: bool
    reading: str
    related: _containers.RepeatedCompositeFieldContainer[Relative]
    singularities: _containers.RepeatedCompositeFieldContainer[_facts_pb2.Singularity]
    symmetry: _curve_pb2.Symmetry
    tolerance: str
    trials: _containers.RepeatedCompositeFieldContainer[Trial]
    try_tolerance: bool
    def __init__(self, degree: _Optional[int] = ..., symmetry: _Optional[_Union[_curve_pb2.Symmetry, _Mapping]] = ..., candidates: _Optional[int] = ..., matches: _Optional[_Iterable[_Union[Match, _Mapping]]] = ..., reading: _Optional[str] = ..., notes: _Optional[_Iterable[str]] = ..., components: _Optional[_Iterable[_Union[Component, _Mapping]]] = ..., piecewise: bool = ..., incomplete: bool = ..., trials: _Optional[_Iterable[_Union[Trial, _Mapping]]] = ..., related: _Optional[_Iterable[_Union[Relative, _Mapping]]] = ..., implicit: _Optional[str] = ..., genus: _Optional[int] = ..., parametrization: _Optional[_Union[_curve_pb2.Definition, _Mapping]] = ..., singularities: _Optional[_Iterable[_Union[_facts_pb2.Singularity, _Mapping]]] = ..., bounded: bool = ..., asymptotes: _Optional[_Iterable[_Union[_facts_pb2.Asymptote, _Mapping]]] = ..., conic: _Optional[_Union[_facts_pb2.Conic, _Mapping]] = ..., j_invariant: _Optional[_Union[_curve_pb2.Number, _Mapping]] = ..., classes: _Optional[_Iterable[str]] = ..., omitted: _Optional[_Iterable[str]] = ..., near: _Optional[_Iterable[_Union[Match, _Mapping]]] = ..., tolerance: _Optional[str] = ..., try_tolerance: bool = ...) -> None: ...

class Match(_message.Message):
    __slots__ = ["aliases", "component", "curve", "description", "infinite", "label", "name", "parameters", "part", "reading", "similarities", "trial"]
    ALIASES_FIELD_NUMBER: _ClassVar[int]
    COMPONENT_FIELD_NUMBER: _ClassVar[int]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    INFINITE_FIELD_NUMBER: _ClassVar[int]
    LABEL_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    PART_FIELD_NUMBER: _ClassVar[int]
    READING_FIELD_NUMBER: _ClassVar[int]
    SIMILARITIES_FIELD_NUMBER: _ClassVar[int]
    TRIAL_FIELD_NUMBER: _ClassVar[int]
    aliases: _containers.RepeatedScalarFieldContainer[str]
    component: int
    curve: _curve_pb2.Definition
    description: str
    infinite: bool
    label: str
    name: str
    parameters: _containers.RepeatedCompositeFieldContainer[Parameter]
    part: Part
    reading: str
    similarities: _containers.RepeatedCompositeFieldContainer[_curve_pb2.Similarity]
    trial: int
    def __init__(self, name: _Optional[str] = ..., aliases: _Optional[_Iterable[str]] = ..., parameters: _Optional[_Iterable[_Union[Parameter, _Mapping]]] = ..., curve: _Optional[_Union[_curve_pb2.Definition, _Mapping]] = ..., similarities: _Optional[_Iterable[_Union[_curve_pb2.Similarity, _Mapping]]] = ..., infinite: bool = ..., description: _Optional[str] = ..., label: _Optional[str] = ..., part: _Optional[_Union[Part, str]] = ..., component: _Optional[int] = ..., reading: _Optional[str] = ..., trial: _Optional[int] = ...) -> None: ...

class Member(_message.Message):
    __slots__ = ["name", "similarity", "tag"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SIMILARITY_FIELD_NUMBER: _ClassVar[int]
    TAG_FIELD_NUMBER: _ClassVar[int]
    name: str
    similarity: _curve_pb2.Similarity
    tag: str
    def __init__(self, name: _Optional[str] = ..., tag: _Optional[str] = ..., similarity: _Optional[_Union[_curve_pb2.Similarity, _Mapping]] = ...) -> None: ...

class Parameter(_message.Message):
    __slots__ = ["name", "value"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    name: str
    value: _curve_pb2.Number
    def __init__(self, name: _Optional[str] = ..., value: _Optional[_Union[_curve_pb2.Number, _Mapping]] = ...) -> None: ...

class PlotRequest(_message.Message):
    __slots__ = ["a", "b", "bare", "format", "no_mirrors", "no_scaling", "partial", "size", "title_a", "title_b", "tolerance"]
    A_FIELD_NUMBER: _ClassVar[int]
    BARE_FIELD_NUMBER: _ClassVar[int]
    B_FIELD_NUMBER: _ClassVar[int]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    NO_MIRRORS_FIELD_NUMBER: _ClassVar[int]
    NO_SCALING_FIELD_NUMBER: _ClassVar[int]
    PARTIAL_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    TITLE_A_FIELD_NUMBER: _ClassVar[int]
    TITLE_B_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    a: _curve_pb2.Curve
    b: _curve_pb2.Curve
    bare: bool
    format: Format
    no_mirrors: bool
    no_scaling: bool
    partial: bool
    size: int
    title_a: str
    title_b: str
    tolerance: str
    def __init__(self, a: _Optional[_Union[_curve_pb2.Curve, _Mapping]] = ..., b: _Optional[_Union[_curve_pb2.Curve, _Mapping]] = ..., format: _Optional[_Union[Format, str]] = ..., size: _Optional[int] = ..., bare: bool = ..., title_a: _Optional[str] = ..., title_b: _Optional[str] = ..., partial: bool = ..., no_mirrors: bool = ..., no_scaling: bool = ..., tolerance: _Optional[str] = ...) -> None: ...

class PlotResponse(_message.Message):
    __slots__ = ["data", "media_type", "similar", "tolerance"]
    DATA_FIELD_NUMBER: _ClassVar[int]
    MEDIA_TYPE_FIELD_NUMBER: _ClassVar[int]
    SIMILAR_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    media_type: str
    similar: bool
    tolerance: str
    def __init__(self, data: _Optional[bytes] = ..., media_type: _Optional[str] = ..., similar: bool = ..., tolerance: _Optional[str] = ...) -> None: ...

class Relative(_message.Message):
    __slots__ = ["affinity", "aliases", "construction", "curve", "distance", "formula", "label", "name", "parameters", "partial", "pole", "similarity"]
    AFFINITY_FIELD_NUMBER: _ClassVar[int]
    ALIASES_FIELD_NUMBER: _ClassVar[int]
    CONSTRUCTION_FIELD_NUMBER: _ClassVar[int]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    FORMULA_FIELD_NUMBER: _ClassVar[int]
    LABEL_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    PARTIAL_FIELD_NUMBER: _ClassVar[int]
    POLE_FIELD_NUMBER: _ClassVar[int]
    SIMILARITY_FIELD_NUMBER: _ClassVar[int]
    affinity: _curve_pb2.Affinity
    aliases: _containers.RepeatedScalarFieldContainer[str]
    construction: str
    curve: _curve_pb2.Definition
    distance: _curve_pb2.Number
    formula: str
    label: str
    name: str
    parameters: _containers.RepeatedCompositeFieldContainer[Parameter]
    partial: bool
    pole: _curve_pb2.Complex
    similarity: _curve_pb2.Similarity
    def __init__(self, name: _Optional[str] = ..., aliases: _Optional[_Iterable[str]] = ..., construction: _Optional[str] = ..., parameters: _Optional[_Iterable[_Union[Parameter, _Mapping]]] = ..., label: _Optional[str] = ..., curve: _Optional[_Union[_curve_pb2.Definition, _Mapping]] = ..., affinity: _Optional[_Union[_curve_pb2.Affinity, _Mapping]] = ..., similarity: _Optional[_Union[_curve_pb2.Similarity, _Mapping]] = ..., pole: _Optional[_Union[_curve_pb2.Complex, _Mapping]] = ..., distance: _Optional[_Union[_curve_pb2.Number, _Mapping]] = ..., formula: _Optional[str] = ..., partial: bool = ...) -> None: ...

class SymmetriesRequest(_message.Message):
    __slots__ = ["curve", "tolerance"]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    curve: _curve_pb2.Curve
    tolerance: str
    def __init__(self, curve: _Optional[_Union[_curve_pb2.Curve, _Mapping]] = ..., tolerance: _Optional[str] = ...) -> None: ...

class SymmetriesResponse(_message.Message):
    __slots__ = ["axes", "centre", "degree", "notes", "piecewise", "reading", "similarities", "symmetry", "tolerance", "trials", "try_tolerance"]
    AXES_FIELD_NUMBER: _ClassVar[int]
    CENTRE_FIELD_NUMBER: _ClassVar[int]
    DEGREE_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    PIECEWISE_FIELD_NUMBER: _ClassVar[int]
    READING_FIELD_NUMBER: _ClassVar[int]
    SIMILARITIES_FIELD_NUMBER: _ClassVar[int]
    SYMMETRY_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    TRIALS_FIELD_NUMBER: _ClassVar[int]
    TRY_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    axes: _containers.RepeatedCompositeFieldContainer[_curve_pb2.Axis]
    centre: _curve_pb2.Complex
    degree: int
    notes: _containers.RepeatedScalarFieldContainer[str]
    piecewise: bool
    reading: str
    similarities: _containers.RepeatedCompositeFieldContainer[_curve_pb2.Similarity]
    symmetry: _curve_pb2.Symmetry
    tolerance: str
    trials: _containers.RepeatedCompositeFieldContainer[Trial]
    try_tolerance: bool
    def __init__(self, degree: _Optional[int] = ..., symmetry: _Optional[_Union[_curve_pb2.Symmetry, _Mapping]] = ..., similarities: _Optional[_Iterable[_Union[_curve_pb2.Similarity, _Mapping]]] = ..., centre: _Optional[_Union[_curve_pb2.Complex, _Mapping]] = ..., axes: _Optional[_Iterable[_Union[_curve_pb2.Axis, _Mapping]]] = ..., reading: _Optional[str] = ..., notes: _Optional[_Iterable[str]] = ..., piecewise: bool = ..., trials: _Optional[_Iterable[_Union[Trial, _Mapping]]] = ..., tolerance: _Optional[str] = ..., try_tolerance: bool = ...) -> None: ...

class Trial(_message.Message):
    __slots__ = ["degree", "names", "reading", "special", "symmetry", "values"]
    DEGREE_FIELD_NUMBER: _ClassVar[int]
    NAMES_FIELD_NUMBER: _ClassVar[int]
    READING_FIELD_NUMBER: _ClassVar[int]
    SPECIAL_FIELD_NUMBER: _ClassVar[int]
    SYMMETRY_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    degree: int
    names: _containers.RepeatedScalarFieldContainer[str]
    reading: str
    special: bool
    symmetry: _curve_pb2.Symmetry
    values: str
    def __init__(self, values: _Optional[str] = ..., reading: _Optional[str] = ..., degree: _Optional[int] = ..., symmetry: _Optional[_Union[_curve_pb2.Symmetry, _Mapping]] = ..., names: _Optional[_Iterable[str]] = ..., special: bool = ...) -> None: ...

class Part(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Format(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
