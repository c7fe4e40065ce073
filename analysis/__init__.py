"""Evaluation, editions and reports."""

from common.moves import keep_old_paths

keep_old_paths()
