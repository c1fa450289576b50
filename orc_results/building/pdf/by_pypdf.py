"""`joining`, by pypdf."""

import io

from pypdf import PdfReader, PdfWriter
from pypdf.generic import NameObject, TextStringObject

from .messages import Join


def _written(writer: PdfWriter, language: str) -> bytes:
    writer.root_object[NameObject("/Lang")] = TextStringObject(language)
    pdf = io.BytesIO()
    writer.write(pdf)
    return pdf.getvalue()


def with_language(pdf: bytes, language: str) -> bytes:
    return _written(PdfWriter(clone_from=io.BytesIO(pdf)), language)


def joined(job: Join) -> bytes:
    writer = PdfWriter()
    for bookmark, pdf in job.parts:
        first = len(writer.pages)
        for page in PdfReader(io.BytesIO(pdf)).pages:
            writer.add_page(page)
        writer.add_outline_item(title=bookmark, page_number=first)
    writer.add_metadata({"/Title": job.title})
    writer.page_mode = "/UseOutlines"
    return _written(writer, job.language)
