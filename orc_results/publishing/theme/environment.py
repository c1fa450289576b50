"""Jinja's environment, with short cuts for what pages do by the ten thousand."""

from collections.abc import MutableMapping
from types import FunctionType, MethodType
from typing import Any

import jinja2
from jinja2.runtime import Context

from ..escaping import escaped


class _Context(Context):
    def call(self, callee: Any, /, *args: Any, **kwargs: Any) -> Any:
        """Jinja asks of each callee whether it wants the context, which none of ours does."""
        if type(callee) in (MethodType, FunctionType) and callee.__module__.startswith("orc_results."):
            kwargs.pop("_loop_vars", None)
            kwargs.pop("_block_vars", None)
            return callee(*args, **kwargs)
        return super().call(callee, *args, **kwargs)


class _Template(jinja2.Template):
    @classmethod
    def from_code(cls, *args: Any, **kwargs: Any) -> jinja2.Template:
        """What a template writes is joined at once, so it need not be made Markup first."""
        template = super().from_code(*args, **kwargs)
        template.root_render_func.__globals__["escape"] = escaped
        return template


class Environment(jinja2.Environment):
    context_class = _Context
    template_class = _Template

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """They are all set before a template is loaded, and Jinja's live view of them is slow to copy."""
        return {**self.globals, **(d or {})}
