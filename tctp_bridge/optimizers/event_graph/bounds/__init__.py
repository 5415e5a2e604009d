"""Lower bounds and proofs on an event graph, deadline by deadline.

1. `simplex` solves the linear relaxation as a minimum-cost flow (Fulkerson 1961).
2. `branching` splits an arc's options in two, choosing the arc by reliability branching
   (Achterberg, Koch and Martin 2005).
3. `milp` gives the deadlines that stay open to HiGHS, and `closing` those with constraints that a graph cannot hold.

`proving` picks the deadlines for a round. `blocks` solves the parts between cut events apart, and
`decomposition` bounds a long graph that has no such events.
"""
