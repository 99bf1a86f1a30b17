"""`python -m viraly`."""

import sys

from viraly.cli import main

sys.exit(main())
