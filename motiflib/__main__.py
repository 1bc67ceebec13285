"""``python -m motiflib`` is the ``motiflib`` command."""

from .cli import main

if __name__ == "__main__":
    raise SystemExit(main())
