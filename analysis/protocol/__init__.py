"""The technical protocol: written, issued in versions, and accepted by each laboratory."""
