"""The one exception that Python does not have, and a shared message."""

INEXACT = "a float is not exact; write Fraction(1, 10), or the text '0.1'"


class TooLargeError(OverflowError, ValueError):
    """The answer exists, but passes a limit on size, memory or time."""
