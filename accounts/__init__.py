"""People, laboratories, sign-in and notices."""

from common.moves import keep_old_paths

keep_old_paths()
