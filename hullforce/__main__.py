"""`python -m hullforce` is the `hullforce` command."""

from app.cli import main

if __name__ == "__main__":
    main()
