"""Drafts: XML held as plain data, so that many files can be written from one reading of a document."""
