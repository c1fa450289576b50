"""How a build tells its caller what is going on. This one listens to nothing."""

from collections.abc import Sequence

from ..model.problems import Problem


class Observer:
    hurried = False  # whether race pages and standings go out ahead of the other pages

    def waiting(self) -> None:
        """Another build holds the output folder."""

    def checked(self, warnings: tuple[Problem, ...]) -> None:
        """The input has no errors."""

    def races_changed(self, lines: Sequence[str]) -> None:
        """One line for each race whose results differ from those of the last build."""

    def pages_changed(self) -> None:
        """New pages are in place."""

    def drawn(self, done: int, total: int) -> None:
        """So many of the missing PDFs are drawn."""

    def note(self, text: str) -> None:
        """Something about how the PDFs are drawn. The same may be said many times."""

    def should_stop(self) -> bool:
        """True leaves the remaining PDFs to the next build."""
        return False
