import pytest

from tests.publishing.paper import CHAMPIONSHIP, ENGINES, publish


@pytest.fixture(scope="session", params=ENGINES)
def engine(request):
    return request.param


@pytest.fixture(scope="session")
def example(engine, tmp_path_factory):
    """The example championship, with all its sheets."""
    files = {
        path.relative_to(CHAMPIONSHIP).as_posix(): path.read_bytes() for path in CHAMPIONSHIP.rglob("*.*")
    }
    return publish(engine, tmp_path_factory.mktemp("example"), files, site="url: https://example.org/results")
