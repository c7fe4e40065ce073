"""One module for each `pilotlab` sub-command."""
