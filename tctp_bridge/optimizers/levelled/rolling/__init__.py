"""Anneals modes and order in a window that rolls along the list of work, forwards and backwards in turn.

A trial dates only the window, so it takes the same time on a schedule of any size. `sweeping` makes one pass, and
`runs` turns a run of annealing into passes. It counts in the ticks of `genetic`, and only suggests: the leveller dates
every plan again by the real rules.
"""
