"""One keyword-only function for each change to a comparison, shared by pages and API."""
