"""The exceptions of boards and programs. The stand-in buses raise those of their originals."""


class Error(Exception):
    """A bad argument, a mistake in a program or a scenario, or a file that cannot be used."""


class AddressNack(Error):
    """No chip answered."""


class DataNack(Error):
    """A chip did not acknowledge a byte."""


class FatalError(Error):
    """No memory, or a fault in ledemu. The board can only be closed."""


class ScenarioFailure(Error, AssertionError):
    """An expectation of a scenario did not hold."""
