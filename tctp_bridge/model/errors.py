"""The errors that users see. Each message names the place, the value and the mend."""

from collections.abc import Sequence


class TctpError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(TctpError):
    """A file or an option cannot be used as it is. The command exits with 2."""


class SeveralProjectsError(InputError):
    """A P6 file holds several projects, and none was named. `projects` has each one's ID, name and activities."""

    def __init__(self, message: str, projects: Sequence[tuple[str, str, int]] = ()) -> None:
        super().__init__(message)
        self.projects = projects
