"""The protocol, roles, stages and event log of a comparison."""

from common.moves import keep_old_paths

keep_old_paths()
