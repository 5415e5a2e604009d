"""The errors that users see. Each message names the place, the value and the mend."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tctp_bridge.model.result import Result


class TctpError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(TctpError):
    """A file or an option cannot be used as it is. The command exits with 2."""


class NoPlanError(TctpError):
    """No plan meets what was asked; the message gives the nearest. The command exits with 3."""

    def __init__(self, message: str, result: "Result | None" = None) -> None:
        super().__init__(message)
        self.result = result  # what the search did find
