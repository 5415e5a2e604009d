"""The formats that MPXJ reads and writes. Java starts on first use, never on import."""

from tctp_bridge.formats.bridge.reading import to_document

__all__ = ["to_document"]
