"""The jet method: the distance that a gas jet or a liquid spray carries."""
