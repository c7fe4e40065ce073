"""How each language writes dates. One that has no folder here takes Django's own formats."""
