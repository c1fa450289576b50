"""Renders templates: the club's own first, then the built-in ones, which are also under `default/`."""

import traceback
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import jinja2

from ...model.names import slug
from ...model.problems import Fault, InputError, Problem, Source
from ...model.units import duration_text, points_text, score_text
from .. import charts, figures, tables
from ..addresses import boat_slug
from ..language import Language
from ..tables.columns import decision_links
from .colours import colour_variables, text_colour_on
from .environment import Environment
from .files import ThemeFiles
from .markup import render_markdown

_FILTERS: dict[str, Callable[..., Any]] = {
    "slug": slug,
    "boat_slug": boat_slug,
    "points": points_text,
    "score": score_text,
    "decision_links": decision_links,
    "duration": duration_text,
    "corrected": figures.corrected,
    "markdown": render_markdown,
    "gap": figures.gap,
    "rating": figures.rating,
    "knots": figures.knots,
    "plain": figures.plain,
    "clock": figures.clock,
    "colour_variables": colour_variables,
    "text_colour_on": text_colour_on,
    "cells": figures.cells,
}


class Theme:
    def __init__(
        self, files: ThemeFiles, fonts: dict[str, bytes], compiled: jinja2.BytecodeCache | None
    ) -> None:
        self.files, self.site, self._fonts = files, files.site, fonts
        self._own_folder = (files.site.templates or "").strip("/")
        try:
            self.languages = [self._language(code) for code in files.site.languages]
        except Fault as fault:
            source = fault.source or Source("site.yaml")
            raise InputError([Problem(source.file, source.line, str(fault))]) from None
        self._environments = {
            language.code: self._environment(language, compiled) for language in self.languages
        }

    def _language(self, code: str) -> Language:
        name = f"locales/{code}.po"
        sources = ((f"{self._own_folder}/{name}", self.files.own), (f"templates/{name}", self.files.built_in))
        suffix = "" if code == self.site.languages[0] else f".{code}"
        return Language(code, suffix, [(file, found[name]) for file, found in sources if name in found])

    def _environment(self, language: Language, compiled: jinja2.BytecodeCache | None) -> jinja2.Environment:
        environment = Environment(
            loader=jinja2.FunctionLoader(self._source),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            bytecode_cache=compiled,
        )
        environment.filters.update(_FILTERS)
        environment.globals.update(
            _=language.gettext,
            ngettext=language.ngettext,
            language=language,
            languages=self.languages,
            site=self.site,
            logo=self.files.logo[0] if self.files.logo else None,
            stamp=self.files.fingerprint[:8],
            edition=self.files.fingerprint[:8],  # the stamp, as a club's copy of base.html may name it
            charts=charts,
            tables=tables,
        )
        return environment

    def _source(self, name: str) -> tuple[str, str, Callable[[], bool]] | None:
        if name in self.files.own:
            data, file = self.files.own[name], f"{self._own_folder}/{name}"
        elif (plain := name.removeprefix("default/")) in self.files.built_in:
            data, file = self.files.built_in[plain], f"default/{plain}"
        else:
            return None
        return data.decode("utf-8-sig", "replace"), file, lambda: True

    def render(self, template: str, language: Language, context: Mapping[str, Any]) -> str:
        try:
            return self._environments[language.code].get_template(template).render(context)
        except Exception as error:
            own = {f"{self._own_folder}/{name}" for name in self.files.own}
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in own]
            if not frames:
                raise
            message = f"this template fails ({type(error).__name__}: {error}); mend it, or remove the file"
            raise InputError([Problem(frames[-1].filename, frames[-1].lineno or 1, message)]) from None

    @cached_property
    def assets(self) -> dict[str, bytes]:
        """The files of the site's `assets/` folder, which are also all that a PDF may load."""
        files = self.files.built_in | self.files.own
        assets = {
            name.removeprefix("static/"): data for name, data in files.items() if name.startswith("static/")
        }
        colours = colour_variables(self.site.colour).encode()
        assets["site.css"] = b"\n".join((assets["site.css"], colours, assets.pop("extra.css", b"")))
        return assets | self._fonts | dict([self.files.logo] if self.files.logo else [])

    @cached_property
    def print_styles(self) -> str:
        files = self.files.built_in | self.files.own
        return b"\n".join((files["print/sheet.css"], files.get("print/extra.css", b""))).decode(
            "utf-8", "replace"
        )
