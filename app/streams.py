"""Make the standard streams fit for any code page, and for a reader that stops early."""

import codecs
import errno
import io
import os
import stat
import sys
import unicodedata
from contextlib import suppress
from typing import Any, TextIO

_PLAIN = {
    **dict.fromkeys("−–—─━‑", "-"),
    **dict.fromkeys("·⋅", "*"),
    **dict.fromkeys("“”„″", '"'),
    **dict.fromkeys("‘’′", "'"),
    **{each: f"^{unicodedata.normalize('NFKC', each)}" for each in "²³⁴⁵⁶⁷⁸⁹"},
    **{"µ": "u", "×": "x", "±": "+-", "≤": "<=", "≥": ">=", "≈": "~", "→": "->", "√": "sqrt"},
    **{"°": "deg", "Ø": "dia ", "⌀": "dia ", "⁻": "^-"},
}


def _in_ascii(sign: str) -> str:
    if sign in _PLAIN:
        return _PLAIN[sign]
    alphabet, _, letter = unicodedata.name(sign, "").partition(" LETTER ")
    if alphabet.startswith("GREEK"):
        return letter.lower() if sign.islower() else letter.title()
    return unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode() or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


codecs.register_error("verifem", _spell_out)


class _Pipe(io.FileIO):
    """A reader that stops early, such as `head`, must not cost the report."""

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # The second is Windows's.
                raise
            return len(data)


def _prepared(stream: TextIO) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.reconfigure(errors="verifem")
    with suppress(OSError):
        mode = os.fstat(stream.fileno()).st_mode
        if stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode):  # The pipes of ksh and Node are sockets.
            pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
            return io.TextIOWrapper(pipe, stream.encoding, stream.errors, line_buffering=True)
    return stream


def prepare_streams() -> None:
    """A sign that the code page lacks is spelt out: µm as um, and σ as sigma."""
    sys.stdout, sys.stderr = _prepared(sys.stdout), _prepared(sys.stderr)
