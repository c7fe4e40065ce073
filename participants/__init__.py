"""What laboratories submit, and how."""

from common.moves import keep_old_paths

keep_old_paths()
