"""Solves the multi-mode resource-constrained problem (MRCPSP): plain numbers, resource limits and any measures.

`driver` takes these steps:

1. Bound the finish (`proof.soonest`). Price each mode, with Lagrange multipliers on the totals (`prices`), and offer
   the likely plans.
2. Take the plans and lower bounds of the problem without limits, which the dispatcher has solved in between.
3. Anneal picks and priorities (`annealing_runs`, `annealing`). Each step levels by the serial schedule-generation
   scheme (Kolisch 1996) and justifies it both ways (`justifying`; Valls, Ballestín and Quintanilla 2005). With
   measures, `levers`, `deciding` and `giving_back` say which picks may change, and many runs search a sketch of the
   problem (`routes`). Without them, `genetic` also breeds orders of work for the fastest plan, and most runs anneal
   in a `rolling` window.
4. Beside that, ask CP-SAT about each open corner of the front (`questions`, `proving`), on the model in `proof`.
5. On large schedules, bound the costs with prices on the resources (`lagrangian`), and turn those prices into
   plans (`negotiation`), which annealing then takes up.

`no_plan` explains an empty front.
"""
