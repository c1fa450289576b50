"""Jinja's environment, with a short cut for the calls that pages make by the ten thousand."""

from types import FunctionType, MethodType
from typing import Any

import jinja2
from jinja2.runtime import Context


class _Context(Context):
    def call(self, callee: Any, /, *args: Any, **kwargs: Any) -> Any:
        """Jinja asks of each callee whether it wants the context, which none of ours does."""
        if type(callee) in (MethodType, FunctionType) and callee.__module__.startswith("orc_results."):
            kwargs.pop("_loop_vars", None)
            kwargs.pop("_block_vars", None)
            return callee(*args, **kwargs)
        return super().call(callee, *args, **kwargs)


class Environment(jinja2.Environment):
    context_class = _Context
