"""The families `words(BOUND)`: the words that start with 0, in which each later letter is at most a formula.

`bounds` reads the formula, and works out what must be remembered of a prefix in order to evaluate it. `prefix_graph`
counts, lists and ranks the words from that. `growth` has their succession rules, for the pattern automaton, and
`families` puts all this into a `Family` when the registry is asked for such a name.
"""
