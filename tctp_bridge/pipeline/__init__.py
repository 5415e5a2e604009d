"""The steps of a run, from options and files to a run folder. The public functions in `api` string them together."""
