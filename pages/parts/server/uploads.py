"""Take uploads out of Streamlit's store, which has no bound, into ours."""

import hashlib
from collections.abc import Callable
from typing import Any, NamedTuple

import streamlit as st

from entropy_core.support.limits import most_upload_megabytes
from pages.parts.server.cache import UPLOADS, PassingError, private
from pages.parts.server.internals import release_upload

PASTED = "Pasted text"


class Upload(NamedTuple):
    """Named by its checksum, and filed under its visitor."""

    sha256: str
    name: str

    def content(self) -> bytes:
        content: bytes | None = UPLOADS.get(private(self.sha256))
        if content is None:
            raise PassingError(
                f"The server had to drop {self.name!r} to make room for newer uploads. "
                "Upload it again."
            )
        return content

    def keep(self) -> None:
        """Mark it as in use."""
        UPLOADS.get(private(self.sha256))


def uploader(label: str, name: str, take: Callable[[Upload], None], **more: Any) -> None:
    """It hands each file to ``take`` and is then empty again."""
    edition = f"{name} uploads"
    key = f"{name}-uploader-{st.session_state.get(edition, 0)}"

    def receive() -> None:
        files = st.session_state[key] or []
        st.session_state[edition] = st.session_state.get(edition, 0) + 1
        for file in files if isinstance(files, list) else [files]:
            release_upload(file)
            take(store(file.getvalue(), file.name))

    most = more.setdefault("max_upload_size", most_upload_megabytes())
    st.file_uploader(f"{label}, up to {most:,} MB", key=key, on_change=receive, **more)


def store(content: bytes, name: str) -> Upload:
    upload = Upload(hashlib.sha256(content).hexdigest(), name)
    UPLOADS.put(private(upload.sha256), content)
    return upload
