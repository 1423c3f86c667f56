"""The known formulas for the permutations that pop stacks in parallel can sort."""

from pmcore.lab.known.rational import from_automaton

# fmt: off
SEQUENCES = {
    "pop-stacks-2": from_automaton(
        numerator=(1, -5, 6, -2),
        denominator=(1, -6, 10, -6),
        constant="0.112363",
        rate="3.769292",
        statement="pop-stacks",
        family="pop-stack-2-permutation",
    ),
    "pop-stacks-3": from_automaton(
        numerator=(1, -13, 63, -148, 177, -98, 18),
        denominator=(1, -14, 75, -201, 288, -216, 72),
        constant="0.0254479",
        rate="5.493232",
        family="pop-stack-3-permutation",
    ),
    "pop-stacks-4": from_automaton(
        numerator=(1, -28, 339, -2352, 10411, -30887, 62624, -86562, 79454, -45432, 14016, -1584),
        denominator=(1, -29, 366, -2666, 12495, -39670, 87278, -133468, 139728, -96324, 40116, -7920),
        constant="0.00570831",
        rate="7.196903",
        family="pop-stack-4-permutation",
    ),
    "pop-stacks-5": from_automaton(
        numerator=(1, -51, 1189, -16848, 162623, -1135115, 5933360, -23718538, 73376545, -176551085, 330046233,
                   -475936304, 521745326, -424049816, 244911168, -93180816, 20032128, -1620000),
        denominator=(1, -52, 1239, -17989, 178422, -1283865, 6944099, -28849981, 93247962, -235918701, 467470314,
                     -721925168, 859429792, -774005724, 511522200, -235662840, 68563152, -9720000),
        constant="0.00127028",
        rate="8.889227",
        family="pop-stack-5-permutation",
    ),
}
# fmt: on
