"""Each program's scheduling rules, as a translation of a schedule into nodes and links."""
