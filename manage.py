#!/usr/bin/env python
"""Django's management commands, the same as `pilotlab manage`."""

import sys

from pilotlab import main

if __name__ == "__main__":
    sys.exit(main(["manage", *sys.argv[1:]]))
