"""`python -m xl_addin`, for PCs on which the command `steentoets` is not on the path."""

from xl_addin.cli import main

if __name__ == "__main__":
    main()
