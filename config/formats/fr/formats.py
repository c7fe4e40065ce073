DATE_FORMAT = "j N Y"  # N is the month as French abbreviates it: janv., juil.
TIME_FORMAT = "H:i"
DATETIME_FORMAT = "j N Y, H:i"
PRECISE_DATETIME_FORMAT = "j M Y, H:i:s"
