"""The pages under the Report and History tabs, and the public page."""
