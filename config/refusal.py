"""How a command says no. No Django."""


class Refusal(Exception):
    """Its text gives the cause and the remedy. `pilotlab` prints it and exits with status 2."""
