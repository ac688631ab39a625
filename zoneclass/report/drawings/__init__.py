"""The plan and the elevations of the zones."""
