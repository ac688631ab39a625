"""Tell from a column's header which field it holds, and in which unit."""
