"""The `macs` command, but hashing a password in a millisecond and not half a second."""

from django.contrib.auth.hashers import PBKDF2PasswordHasher

from macs.cli import main


def hasten():
    PBKDF2PasswordHasher.iterations = 1000


if __name__ == "__main__":
    hasten()
    main()
