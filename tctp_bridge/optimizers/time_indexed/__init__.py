"""Solves a problem on its real dates, as measures and several calendars need: plain numbers and no resource limits.

1. Each activity is a variable whose labels are its modes with the dates that they can have. Links, decisions and spans
   are factors between them (`factor_graph`, `model`, `building`). Calendars need no approximation, and a milestone's
   price is a cost on labels.
2. For one deadline, `narrowing` closes the labels that cannot matter, and `packing` packs the rest.
3. `messages` and `sweeps` raise the bound of the time-indexed linear relaxation by sequential reweighted message
   passing (Kolmogorov 2006 and 2015) with momentum, and `decoding` reads a plan from it.
4. In a large model `rounding` improves that plan. `branching` closes what gap is left, by hybrid best-first search
   (Allouche, de Givry, Katsirelos, Schiex and Zytnicki 2015).
5. `deadline_choice` and `deadlines` share the work, and `driver` decides when to stop.
"""
