"""`python -m rebato`."""

from rebato.cli import main

if __name__ == "__main__":
    main()
