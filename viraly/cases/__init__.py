"""Users' files → a series of cases.

A file passes through `source` (bytes), `text` and `delimited` or `workbook` (rows), `layout` (the header), `table`
(the selected rows), `shapes` (dates, groups and counts) and `grid` (a value for each day or week).
"""

from viraly.cases.errors import AmbiguityError, CaseFileError
from viraly.cases.reader import read_cases
from viraly.cases.series import CaseSeries, Reading

__all__ = ["AmbiguityError", "CaseFileError", "CaseSeries", "Reading", "read_cases"]
