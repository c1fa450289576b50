"""All that a sheet may load: assets (`asset:`), QR codes (`qr:`) and `data:`. No file, and no socket."""

import base64
import io
import mimetypes
from collections.abc import Mapping
from functools import lru_cache
from urllib.parse import unquote, unquote_to_bytes

import segno

mimetypes.init()  # Now, since the build is not yet waiting for a sheet.


def resource(url: str, assets: Mapping[str, bytes]) -> tuple[bytes, str]:
    """Its bytes and its type. Raises LookupError for anything else."""
    scheme, _, name = url.partition(":")
    if scheme == "asset":
        return assets[unquote(name)], mimetypes.guess_type(name)[0] or "application/octet-stream"
    if scheme == "qr":
        return _qr_code(unquote(name)), "image/png"
    if scheme == "data":
        head, _, body = name.partition(",")
        data = unquote_to_bytes(body)
        return base64.b64decode(data + b"==") if head.endswith(";base64") else data, head.partition(";")[0]
    raise LookupError(url)


@lru_cache(maxsize=16)
def _qr_code(address: str) -> bytes:
    image = io.BytesIO()
    segno.make_qr(address, error="m").save(image, kind="png", scale=8, border=0)
    return image.getvalue()
