"""Identify, describe and compare plane curves exactly, from SymPy or Sage.

The work is done by a running curvedbd. Curves go in as expressions, and every
number comes back as an exact SymPy object, unless a tolerance was asked for::

    with curvedb.Client("127.0.0.1:7457") as db:
        db.identify(x**3 + y**3 - 3*x*y).matches[0].name  # 'folium of Descartes'
"""

from ._client import Client
from ._curves import Curve, bezier, implicit, parametric, path, polar, stored
from ._errors import Error, InputError
from ._facts import Component, Conic, Facts, Relative, Singularity
from ._maps import Affinity, Axis, Overlap, Similarity, Span
from ._results import (
    Comparison,
    Description,
    Duplicates,
    Entry,
    Group,
    Identification,
    Match,
    Member,
    Near,
    Symmetries,
    Trial,
)

__all__ = [
    "Affinity", "Axis", "Client", "Comparison", "Component", "Conic", "Curve", "Description",
    "Duplicates", "Entry", "Error", "Facts", "Group", "Identification", "InputError", "Match",
    "Member", "Near", "Overlap", "Relative", "Similarity", "Singularity", "Span", "Symmetries",
    "Trial",
    "bezier", "implicit", "parametric", "path", "polar", "stored",
]
