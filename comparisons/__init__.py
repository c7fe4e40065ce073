"""The protocol, roles, stages and event log of a comparison."""
