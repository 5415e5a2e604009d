"""Improves a front of uncertain plans under capacities, changing modes and the order of priority together.

`driver` has the evaluator judge `proposals`: crossings, mutations, and plans after a `sweep`. A sweep keeps the plan
levelled in some draws (`draw_states`), and tries each change within a `window` of the order, rearranged by `moves`.
"""
