"""`joining`, by pikepdf."""

import io

from pikepdf import Name, OutlineItem, Pdf

from .messages import Join


def _written(pdf: Pdf, language: str) -> bytes:
    pdf.Root.Lang, data = language, io.BytesIO()
    pdf.save(data, deterministic_id=True, fix_metadata_version=False, min_version="1.7")
    return data.getvalue()


def with_language(pdf: bytes, language: str) -> bytes:
    with Pdf.open(io.BytesIO(pdf)) as opened:
        return _written(opened, language)


def joined(job: Join) -> bytes:
    # Their pages are only copied when the pack is written, so the parts stay open until then.
    parts = [(bookmark, Pdf.open(io.BytesIO(pdf))) for bookmark, pdf in job.parts]
    with Pdf.new() as pack:
        with pack.open_outline() as outline:
            for bookmark, part in parts:
                outline.root.append(OutlineItem(bookmark, len(pack.pages)))
                pack.pages.extend(part.pages)
        pack.docinfo.Title, pack.Root.PageMode = job.title, Name.UseOutlines
        return _written(pack, job.language)
