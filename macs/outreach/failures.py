"""Why something was not sent, in a sentence that holds nothing of what the other end said."""

import socket
import ssl


class Failure(Exception):
    """It may pass, so the delivery is tried again."""


class Hopeless(Failure):
    """Trying again is useless until someone has changed something."""


class Withheld(Exception):
    """It is not to be sent after all."""


def of_connection(whom: str, error: Exception) -> Failure:
    match error:
        case ssl.SSLCertVerificationError():
            return Failure(f"{whom} has a certificate that is not trusted.")
        case ssl.SSLError():
            return Failure(f"{whom} could not make an encrypted connection.")
        case socket.gaierror():
            return Failure(f"{whom} has a name that could not be looked up.")
        case TimeoutError():
            return Failure(f"{whom} did not answer in time.")
        case ConnectionRefusedError():
            return Failure(f"{whom} refused the connection.")
    return Failure(f"{whom} could not be reached, or broke off.")
