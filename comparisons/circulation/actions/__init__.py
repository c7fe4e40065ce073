"""Every change to the circulation. Pages and API both call these."""
