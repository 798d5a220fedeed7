import sys

from signed_balance.cli import main

sys.exit(main())
