"""Take uploads out of Streamlit's store, which has no bound, into ours."""

import hashlib
from collections.abc import Callable
from typing import NamedTuple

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

    def keep(self) -> bool:
        """Mark it as in use, if it is still there."""
        return UPLOADS.get(private(self.sha256)) is not None


def uploader(take: Callable[[list[Upload]], None], about: str) -> None:
    """It hands its files to ``take`` and is then empty again."""
    key = f"uploader-{st.session_state.get('uploads', 0)}"

    def receive() -> None:
        files = st.session_state[key] or []
        st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
        for file in files:
            release_upload(file)
        take([store(file.getvalue(), file.name) for file in files])

    st.file_uploader(
        about,
        key=key,
        on_change=receive,
        accept_multiple_files=True,
        max_upload_size=most_upload_megabytes(),
        label_visibility="collapsed",
        width=100,
    )


def store(content: bytes, name: str) -> Upload:
    upload = Upload(hashlib.sha256(content).hexdigest(), name)
    UPLOADS.put(private(upload.sha256), content)
    return upload
