"""Requests to NCBI's E-utilities: spaced as it asks, and tried again when it is at fault."""

import http.client
import io
import os
import re
import ssl
import time
import urllib.error
import urllib.parse
import urllib.request
from threading import Lock

from entropy_core.errors import InputError
from entropy_core.support.progress import Progress

_SERVICE = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils"
_TIMEOUT = 30.0  # seconds of silence: a round choice between a slow server and a user's patience
_SPACING = 0.4  # NCBI allows three requests a second
_PAUSES = (1.0, 3.0, 8.0)  # seconds, growing to let a busy server recover, yet only 12 in all
# It sends its own faults with status 200 and 400 too, so only the text tells.
_ITS_FAULT = re.compile(
    rb"(?i)time ?out|timed out|temporarily|backend|try again|rate limit|internal (?:server )?error"
    rb"|bad gateway|unavailable|proxy_stream|unable to obtain|couldn't resolve|server error"
)
_BLOCKED = (
    "It, or a proxy, may be blocking this computer. Try later, or download the record in a browser."
)
_turn = Lock()
_last_request = 0.0


def request(
    utility: str, query: dict[str, str], most_bytes: int, progress: Progress, letters: int = 0
) -> io.BytesIO:
    """FASTA with fewer than so many ``letters`` was cut off on its way, and is asked for again.

    No message holds the address or the reply of a failure, as either may hold the key.
    """
    service = os.environ.get("TIMEARROW_NCBI_URL", _SERVICE).rstrip("/")
    identity = {"email": os.environ.get("NCBI_EMAIL"), "api_key": os.environ.get("NCBI_API_KEY")}
    given = {"db": "nuccore", "tool": "timearrow", **query}
    given |= {name: value.strip() for name, value in identity.items() if value}
    address = f"{service}/{utility}.fcgi?{urllib.parse.urlencode(given)}"
    for pause in (*_PAUSES, None):
        status, content = _get(address, most_bytes, progress)
        start = content.read(2000)
        content.seek(0)
        words = urllib.parse.unquote_to_bytes(start.replace(b"+", b" "))
        is_data = start.startswith(b">") or b'"slen"' in start
        is_short = start.startswith(b">") and _count_letters(content.getvalue()) < letters
        if is_short and pause is not None:  # the last is passed on, to be told with its length
            status = http.HTTPStatus.BAD_GATEWAY.value
        if status != 429 and status < 500 and (is_data or not _ITS_FAULT.search(words)):
            break
        if pause is None:
            raise InputError(
                f"NCBI is busy or at fault (status {status}), and stayed so for "
                f"{len(_PAUSES) + 1} tries. Try again in a few minutes."
            )
        time.sleep(pause)
    if re.search(rb"(?i)api.key invalid|invalid api.key", words):
        raise InputError("NCBI does not accept the key in NCBI_API_KEY. Correct or unset it.")
    if status != 200:
        remedy = "Check the accession." if status in (400, 404) else _BLOCKED
        raise InputError(f"NCBI refused the request with status {status}. {remedy}")
    if (key := given.get("api_key")) and not is_data:
        return io.BytesIO(content.getvalue().replace(key.encode(), b"(the key)"))
    return content


def _count_letters(fasta: bytes) -> int:
    return len(fasta) - fasta.find(b"\n") - fasta.count(b"\n")


def _get(address: str, most_bytes: int, progress: Progress) -> tuple[int, io.BytesIO]:
    content = io.BytesIO()
    _wait_for_turn()
    try:
        try:
            reply = urllib.request.urlopen(address, timeout=_TIMEOUT)
        except urllib.error.HTTPError as refusal:
            reply = refusal
        with reply:
            while content.tell() <= most_bytes and (chunk := reply.read(1 << 18)):
                content.write(chunk)
                progress(min(1, content.tell() / most_bytes))
            if content.tell() <= most_bytes and getattr(reply, "length", None):  # it promised more
                raise ConnectionResetError
    except (http.client.IncompleteRead, ConnectionResetError):
        return http.HTTPStatus.BAD_GATEWAY.value, io.BytesIO()  # it hung up
    except (OSError, ValueError, http.client.HTTPException) as error:
        if isinstance(getattr(error, "reason", error), ssl.SSLCertVerificationError):
            raise InputError(
                "NCBI's certificate could not be verified. On a Mac, run Python's 'Install "
                "Certificates.command'. Behind a proxy, name its certificate in SSL_CERT_FILE."
            ) from None
        raise InputError(
            "NCBI could not be reached, or stopped answering: this computer may be offline. Try "
            "again, or download the record elsewhere and open the file."
        ) from None
    content.seek(0)
    return reply.status, content


def _wait_for_turn() -> None:
    global _last_request
    with _turn:
        time.sleep(max(0, _last_request + _SPACING - time.monotonic()))
        _last_request = time.monotonic()
