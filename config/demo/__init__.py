"""The example data of `pilotlab demo`."""
