"""Modified ascent sequences, whose entries are the levels of a poset (Bousquet-Mélou, Claesson, Dukes and Kitaev)."""

from pmcore.core.carried import Carried, kept
from pmcore.core.family import NEIGHBORS, Family, image_of
from pmcore.core.map import Bijection
from pmcore.enumeration.encodings import through
from pmcore.objects.matrices.growth import grow
from pmcore.objects.words import AscentSequence, ModifiedAscentSequence
from pmcore.objects.words.algorithms import places_of
from pmcore.subjects.fishburn.families import ASCENT_SEQUENCES
from pmcore.subjects.fishburn.growth import ModifiedAscentRule


def modify(sequence: AscentSequence) -> ModifiedAscentSequence:
    """At each ascent, from left to right, add 1 to every earlier entry that is at least the ascent's top.

    The result lists the rows of the matrix that the sequence grows, which is the faster way to it.

    >>> modify(AscentSequence([0, 1, 0, 1, 3, 1, 1, 2]))
    ModifiedAscentSequence([0, 3, 0, 1, 4, 1, 1, 2])
    """
    rows, _, _ = grow(sequence)
    return ModifiedAscentSequence._trusted(tuple([row - 1 for row in rows]))


def unmodify(modified: ModifiedAscentSequence) -> AscentSequence:
    """Undo `modify`: replace each entry by the number of different smaller values that appear before it."""
    return AscentSequence._trusted(tuple([place // 2 for place in places_of(modified)]))


MODIFIED_ASCENT_SEQUENCES = Family(
    name="modified-ascent-sequence",
    title="Modified ascent sequences",
    noun="modified ascent sequence",
    summary=(
        "Sequences that start with 0, use every value up to their maximum, and go up exactly when a value occurs for "
        "the first time."
    ),
    value_type=ModifiedAscentSequence,
    example="(0,3,0,1,4,1,1,2)",
    non_example="(0,1,0,1)",
    main_statistics=("distinct", "zeros"),
    circle=NEIGHBORS,
    encodings=(through(ModifiedAscentRule(), AscentSequence, modify, unmodify),),
    **image_of(ASCENT_SEQUENCES, modify, unmodify),
)

MODIFY = Bijection(
    name="modify",
    title="Ascent sequences to modified ascent sequences",
    symbol="modify",
    summary=(
        "At each ascent, from left to right, add 1 to every earlier entry that is at least as large as the top of the "
        "ascent."
    ),
    source="ascent-sequence",
    target="modified-ascent-sequence",
    credit="Bousquet-Mélou, Claesson, Dukes and Kitaev",
    example="(0,1,0,1,3,1,1,2)",
    forward=modify,
    backward=unmodify,
    priority=170,
    keeps_order=True,
    carries=(
        *kept("asc", "des", "runs", "zeros", "last", proof="modified-statistics", for_counting=True),
        Carried("asc", "distinct", 1, proof="modified-statistics"),
        *kept("rmin", proof="records-of-tables"),
        *kept("peaks", "valleys", "double_ascents", "double_descents", proof="peaks-and-components"),
        Carried("asc", "largest", proof="peaks-and-components"),
    ),
)
