"""The one exception that Python does not have."""


class TooLargeError(OverflowError, ValueError):
    """The answer exists, but passes a limit on size, memory or time."""
