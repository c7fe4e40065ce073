"""Files and typed text to rows. No Django."""
