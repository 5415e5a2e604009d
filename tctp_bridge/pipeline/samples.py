"""The sample's files, which a wheel holds inside the package and a clone beside it."""

from pathlib import Path

SAMPLE_SCHEDULE, SAMPLE_MODES = "building.xml", "building-modes.xlsx"

_PACKAGE = Path(__file__).resolve().parents[1]


def sample_file(name: str) -> bytes:
    folder = _PACKAGE / "samples" if (_PACKAGE / "samples").is_dir() else _PACKAGE.parent / "samples"
    return (folder / name).read_bytes()
