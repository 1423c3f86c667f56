"""The pattern automaton, which counts a pattern class without listing it. Start reading at `states`."""
