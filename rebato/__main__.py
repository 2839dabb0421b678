"""`python -m rebato`."""

from rebato.cli import main

main()
