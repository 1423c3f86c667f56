"""d-ascent sequences (Dukes and Sagan), their modified form, and d-Fishburn permutations (Zang and Zhou).

A d-ascent sequence is a kind of inversion table, and a modified one a kind of Cayley permutation.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import pairwise

from pmcore.core import limits
from pmcore.core.carried import Carried, kept
from pmcore.core.counts import CountingSequence
from pmcore.core.errors import MembershipError
from pmcore.core.family import FIELD, Family, image_of
from pmcore.core.integers import plural
from pmcore.core.map import Bijection
from pmcore.core.numbering import shown
from pmcore.core.registry import Parametrized, Record
from pmcore.core.value import inverse_of
from pmcore.enumeration import running_sums
from pmcore.enumeration.encodings import as_written, grown_by, through
from pmcore.objects.words import CayleyPermutation, InversionTable, Permutation
from pmcore.objects.words.algorithms import places_of
from pmcore.subjects.cayley.families import sorted_positions
from pmcore.subjects.differences.growth import ModifiedDifferenceRule
from pmcore.subjects.fishburn.families import ASCENT_SEQUENCES, FISHBURN
from pmcore.subjects.fishburn.growth import AscentRule, FishburnInsertions
from pmcore.subjects.fishburn.modified import MODIFIED_ASCENT_SEQUENCES, MODIFY
from pmcore.subjects.fishburn.permutations import BY_LEVELS, FISHBURN_PERMUTATIONS

_EXAMPLE = (0, 0, 2, 1, 1, 0, 1, 5)
"""A weak ascent sequence, and so a d-ascent sequence for every d ≥ 1."""

# These are stated and checked for weak ascent sequences only, that is, for d = 1.
_CARRIED_BY_HAT = (
    *kept("asc", "rmin", proof="lifting-statistics"),
    Carried("des", "rep"),
    *kept("last"),
    *kept("double_ascents", proof="peaks-and-components"),
)
_CARRIED_BY_SITES = (
    Carried("asc", "pops", 1, proof="lifting-statistics"),
    Carried("rmin", "lmax", proof="lifting-statistics"),
    Carried("zeros", "lmin"),
)


def rises(letters: Iterable[int], d: int) -> list[bool]:
    """Say of each letter whether it ends a d-ascent: whether it is above the one before minus d. The first does."""
    return [letter > previous - d for previous, letter in pairwise((-1, *letters))]


def ascent_called(d: int) -> str:
    """Return the usual name of a d-ascent."""
    if d == 0:
        return "ascent"
    if d == 1:
        return "weak ascent"
    return f"{d}-ascent"


def _check_sequence(table: InversionTable, d: int) -> None:
    """Raise unless each entry is at most 1 plus the number of d-ascents before it."""
    bound = 0
    for position, (letter, is_rise) in enumerate(zip(table, rises(table, d), strict=True), 1):
        if letter > bound:
            before = plural(bound - 1, ascent_called(d))
            message = (
                f"The entry at position {position} is {shown(letter)}, "
                f"but with {before} before it, it may be at most {shown(bound)}."
            )
            raise MembershipError(message, [position])
        if is_rise:
            bound += 1


def hat(sequence: InversionTable, d: int) -> CayleyPermutation:
    """Modify a d-ascent sequence.

    A d-ascent brings a new value, which pushes up the earlier entries that are at least as large.

    >>> hat(InversionTable([0, 1, 0, 2, 0, 4, 2, 1]), 2)
    CayleyPermutation([2, 4, 0, 3, 0, 5, 3, 1])
    """
    # Place 2x is a new value with x earlier values below it, and place 2x + 1 repeats the value that has x below it.
    is_rise = rises(sequence, d)
    places = [2 * letter if is_new else 2 * letter + 1 for letter, is_new in zip(sequence, is_rise, strict=True)]
    return CayleyPermutation._of_places(places)


def unhat(modified: CayleyPermutation) -> InversionTable:
    """Undo `hat`, for any d: replace each entry by the number of different smaller values that appear before it."""
    return InversionTable._trusted(tuple([place // 2 for place in places_of(modified)]))


def _check_modified(word: CayleyPermutation, d: int) -> None:
    """Raise unless the word has a new value exactly where its unmodified form has a d-ascent."""
    letters = unhat(word)
    for position, (place, is_rise) in enumerate(zip(places_of(word), rises(letters, d), strict=True), 1):
        is_new = place % 2 == 0
        if is_new != is_rise:
            pair = f"{shown(letters[position - 2])}, {shown(letters[position - 1])}"
            if is_rise:
                fault = f"which is a {ascent_called(d)}, so the entry must not repeat an earlier value"
            else:
                fault = f"which is not a {ascent_called(d)}, so the entry must repeat an earlier value"
            message = (
                f"The entry at position {position} is not allowed. Undoing the modification turns the previous entry "
                f"and this one into {pair}, {fault}."
            )
            raise MembershipError(message, [position])


def to_permutation(sequence: InversionTable, d: int) -> Permutation:
    """Insert each k at the site that its letter names. That is the same as `hat` followed by t.

    >>> to_permutation(InversionTable([0, 0, 2, 1, 1, 0, 1, 5]), 1)
    Permutation([6, 2, 7, 5, 4, 1, 3, 8])
    """
    return sorted_positions(hat(sequence, d))


def sites(permutation: Permutation, d: int) -> Iterator[tuple[int, bool]]:
    """Yield, for k = 1, 2, …, how many smaller active values stand to the left of k, and whether k is active.

    The value k is *active* unless it stands to the left of k − 1, with at least d smaller active values between them.
    """
    active_positions: list[int] = []  # in increasing order
    for previous, position in pairwise((0, *inverse_of(permutation.entries))):
        site = bisect_left(active_positions, position)
        if position > previous:
            is_active = True
        else:
            active_between = bisect_left(active_positions, previous) - site
            is_active = active_between < d
        yield site, is_active
        if is_active:
            active_positions.insert(site, position)


def of_permutation(permutation: Permutation, d: int) -> InversionTable:
    """Return the d-ascent sequence that lists the sites at which 1, 2, … were inserted."""
    return InversionTable._trusted(tuple([site for site, _ in sites(permutation, d)]))


def _check_fishburn(permutation: Permutation, d: int) -> None:
    """Raise unless every value that is followed by a larger one is active."""
    is_active = [active for _, active in sites(permutation, d)]
    for a, b in pairwise(permutation):
        if a < b and not is_active[a - 1]:
            between = f"at least {plural(d, 'smaller active value')} between them"
            message = (
                f"{shown(a)} is followed by the larger value {shown(b)}, so it must be active. "
                f"But it is inactive, because it stands to the left of {shown(a - 1)} with {between}."
            )
            raise MembershipError(message, (a, b, a - 1))


@lru_cache(maxsize=512)
def _sequences(d: int) -> Family[InversionTable]:
    """Declare the family of the d-ascent sequences, for d ≥ 1."""
    rise = ascent_called(d)
    name = "weak" if d == 1 else f"difference-{d}"
    inequality = "xᵢ ≤ xᵢ₊₁" if d == 1 else f"xᵢ − {d} < xᵢ₊₁"
    rule = AscentRule(d)
    return Family(
        name=f"{name}-ascent-sequence",
        title=f"{rise.capitalize()} sequences",
        noun=f"{rise} sequence",
        summary=(
            f"Sequences that start with 0, in which each entry is at most 1 plus the number of {rise}s "
            f"({inequality}) before it."
        ),
        value_type=InversionTable,
        sequence=CountingSequence(
            name=f"{name}-ascent-sequences",
            title=f"{rise.capitalize()} sequences",
            method="a recurrence that keeps track of the last letter and of the largest letter allowed next",
            all_terms=partial(running_sums.counts, rule.one_more_letter),
            oeis="A336070" if d == 1 else None,
            limit=limits.SQUARE_TABLE_SIZE,
        ),
        order="lexicographically",
        condition=partial(_check_sequence, d=d),
        within=("inversion-table",),
        example=f"({','.join(map(str, _EXAMPLE))})",
        non_example=str([*range(d + 1), 0, d + 2]),
        main_statistics=("asc", "zeros"),
        rank_limit=limits.CUBIC_TABLE_SIZE,
        circle=FIELD,
        **grown_by(as_written(rule, InversionTable)),
    )


def _modified_sequences(d: int) -> tuple[Family[CayleyPermutation], Bijection[InversionTable, CayleyPermutation]]:
    """Declare the family of the modified d-ascent sequences and the map to it, for d ≥ 1."""
    sequences = _sequences(d)
    modify = partial(hat, d=d)
    family = Family(
        name=f"modified-difference-{d}-ascent-sequence",
        title=f"Modified {sequences.nouns}",
        noun=f"modified {sequences.noun}",
        summary=f"The Cayley permutations that result from applying the modification map to {sequences.nouns}.",
        value_type=CayleyPermutation,
        condition=partial(_check_modified, d=d),
        within=("cayley-permutation",),
        example=str(list(modify(InversionTable(_EXAMPLE)))),
        non_example="(0,1,1)",
        main_statistics=("distinct", "asc"),
        circle=FIELD,
        encodings=(through(ModifiedDifferenceRule(AscentRule(d)), InversionTable, modify, unhat),),
        **image_of(sequences, modify, unhat),
    )
    bijection = Bijection(
        name=f"hat-{d}",
        title=f"{sequences.title} to {family.nouns}",
        symbol="hat",
        summary=(
            f"At each {ascent_called(d)}, from left to right, add 1 to every earlier entry that is at least as "
            "large as its second entry."
        ),
        source=sequences.name,
        target=family.name,
        credit="Cerbai, Claesson and Sagan",
        example=sequences.example,
        forward=modify,
        backward=unhat,
        priority=330,
        carries=_CARRIED_BY_HAT if d == 1 else (),
    )
    return family, bijection


def _permutations(d: int) -> tuple[Family[Permutation], Bijection[InversionTable, Permutation]]:
    """Declare the family of the d-Fishburn permutations and the map to it, for d ≥ 1."""
    sequences = _sequences(d)
    insert = partial(to_permutation, d=d)
    read_sites = partial(of_permutation, d=d)
    family = Family(
        name=f"difference-{d}-fishburn-permutation",
        title=f"{d}-Fishburn permutations",
        noun=f"{d}-Fishburn permutation",
        summary=(
            f"The permutations that correspond to {sequences.nouns}, "
            "just as Fishburn permutations correspond to ascent sequences."
        ),
        value_type=Permutation,
        condition=partial(_check_fishburn, d=d),
        within=("permutation",),
        example=str(list(insert(InversionTable(_EXAMPLE)))),
        non_example=str([d + 2, d + 3, *range(1, d + 2)]),
        main_statistics=("des", "lmin"),
        circle=FIELD,
        encodings=(through(FishburnInsertions(AscentRule(d)), InversionTable, insert, read_sites),),
        **image_of(sequences, insert, read_sites),
    )
    bijection = Bijection(
        name=f"sites-{d}",
        title=f"{sequences.title} to {family.nouns}",
        symbol="sites",
        summary=(
            "Insert the values 1 to n one at a time, placing k immediately after active value number xₖ, "
            "or at the front if xₖ = 0."
        ),
        source=sequences.name,
        target=family.name,
        credit="Bényi, Claesson and Dukes; for any d, Zang and Zhou",
        example=sequences.example,
        forward=insert,
        backward=read_sites,
        priority=340,
        carries=_CARRIED_BY_SITES if d == 1 else (),
    )
    return family, bijection


@lru_cache(maxsize=512)
def _records(d: int) -> tuple[Record, ...]:
    """Return the records for one value of d, in the order of `_NAMES`. For d = 0 they are those of ascent sequences."""
    if d == 0:
        return ASCENT_SEQUENCES, MODIFIED_ASCENT_SEQUENCES, FISHBURN_PERMUTATIONS, FISHBURN, MODIFY, BY_LEVELS
    sequences = _sequences(d)
    modified, to_modified = _modified_sequences(d)
    permutations, to_permutations = _permutations(d)
    return sequences, modified, permutations, sequences.sequence, to_modified, to_permutations


_NAMES = (
    "difference-D-ascent-sequence",
    "modified-difference-D-ascent-sequence",
    "difference-D-fishburn-permutation",
    "difference-D-ascent-sequences",
    "hat-D",
    "sites-D",
)
PARAMETRIZED = Parametrized(_NAMES, _records, range(101), listed=(1,))
WEAK_ASCENT_SEQUENCES = _sequences(1)
