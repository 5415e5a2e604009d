"""Dated plans and results into project files, workbooks, pages and JSON."""
