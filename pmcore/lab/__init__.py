"""The tools with which a reader explores the objects. Each module answers one question, for any family.

- How many are there, and which? `questions`, `subfamilies` and `classes`; for all short patterns at once,
  `classification` and `atlas`. What does a large one look like? `sampling`.
- What are these numbers? `sequence_finder`, `statistic_finder`, `guesses`, `triangle_guesses`, `growth_rates` and
  `known`.
- How are two classes related? `symmetries` finds equidistributed statistics, `forcing` says what a bijection would have
  to do, `bijections` tests a candidate, and `comparisons` follows statistics through a map that is already known.

The tools gather evidence at small sizes. A counterexample is a proof, but agreement is not, and their reports say so.
"""
