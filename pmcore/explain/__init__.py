"""The machinery that explains a map step by step, and that finds what a statistic counts.

`step` defines a step and looks up the narrator of a map. The narrators themselves live in the `steps` module of the
subject that declares the map, and they share `labels`, `wording`, `letters` and `cells`. `counted` looks up what a
statistic counts, and the `counted_in_*` modules say that for the statistics of `pmcore.objects`.
"""
