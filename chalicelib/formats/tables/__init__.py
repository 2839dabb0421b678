"""Tables as people save them: delimited text, workbooks, and the points of a map file."""
