"""From the calculated result to the one that stands: declared zones, typicals, acceptance and open points."""
