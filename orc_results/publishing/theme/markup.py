"""Markdown as sanitized HTML that asks nothing of another host and links to nothing that is not there."""

import re
from collections.abc import Mapping
from functools import lru_cache
from urllib.parse import unquote

from markupsafe import Markup

from ...model.names import OUTWARD_LINK, composed

_TAGS = {
    "a", "b", "blockquote", "br", "code", "del", "em", "h2", "h3", "h4", "h5", "h6", "hr", "i", "img", "li",
    "ol", "p", "pre", "strong", "sub", "sup", "table", "tbody", "td", "th", "thead", "tr", "ul",
}  # fmt: skip
_ATTRIBUTES = {"a": {"href", "title"}, "img": {"src", "alt", "title"}, "ol": {"start"}}
# The converter goes through the rest of a paragraph for each link in it, and of the text for each fence.
_MOST_WORK = 30_000_000
_SHORT_PARAGRAPH = re.compile(r".{1,600}(?:\s|$)|.{1,600}", re.DOTALL)


def render_markdown(text: str, targets: Mapping[str, str] | None = None, first_heading: int = 2) -> Markup:
    """`targets` gives the address of each file that the text may link to, by the name that it has there."""
    return _render(text, tuple((targets or {}).items()), first_heading)


def _in_short_paragraphs(text: str) -> str:
    """Where it has so many links that it would take minutes as it is."""
    paragraphs = text.split("\n\n")
    if sum(each.count("](") * len(each) for each in paragraphs) <= _MOST_WORK:
        return text
    return "\n\n".join(
        piece for each in paragraphs for piece in (_SHORT_PARAGRAPH.findall(each) if "](" in each else [each])
    )


@lru_cache(maxsize=256)
def _render(text: str, targets: tuple[tuple[str, str], ...], first_heading: int) -> Markup:
    import markdown
    import nh3

    known = {name.casefold(): address for name, address in targets}

    def checked(tag: str, attribute: str, value: str) -> str | None:
        if attribute not in ("href", "src"):
            return value
        if tag == "a" and OUTWARD_LINK.match(value):
            return value
        return known.get(composed(unquote(value)).removeprefix("./").casefold())

    has_few_fences = (text.count("```") + text.count("~~~")) * len(text) <= _MOST_WORK
    converter = markdown.Markdown(extensions=["tables", "sane_lists", *["fenced_code"] * has_few_fences])
    # HTML in the text is shown as typed, so that a boat called <script> can be named in a decision.
    converter.preprocessors.deregister("html_block")
    converter.inlinePatterns.deregister("html")
    try:
        html = converter.convert(_in_short_paragraphs(text))
    except RecursionError:
        return Markup("<p>{}</p>").format(text)
    if levels := re.findall(r"<h([1-6])>", html):
        shift = first_heading - int(min(levels))
        html = re.sub(r"<(/?)h([1-6])>", lambda tag: f"<{tag[1]}h{min(int(tag[2]) + shift, 6)}>", html)
    html = nh3.clean(html, tags=_TAGS, attributes=_ATTRIBUTES, attribute_filter=checked, link_rel=None)
    html = re.sub(
        r'<img(?![^<>]* src=")(?: alt="([^"<>]*)")?(?: \w+="[^"]*")*>', lambda image: image[1] or "", html
    )
    html = html.replace("<table>", '<div class="scroll" tabindex="0"><table>').replace(
        "</table>", "</table></div>"
    )
    return Markup(html)
