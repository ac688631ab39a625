"""The shipped substance data, and the screening of data from the ``chemicals`` library."""
