import orc_results
from orc_results.scoring import engine, stages
from orc_results.scoring.cache import Cache
from tests.support import THREE_BOATS, places, write

DECIDED = {"decisions.yaml": "- {id: 1, at: 2026-06-01 18:00, boat: A, race: 1, code: DSQ}"}


def test_a_cache_saves_the_unchanged_races_and_changes_no_answer(tmp_path, monkeypatch):
    scored, score_race = [], stages.score_race
    monkeypatch.setattr(stages, "score_race", lambda *given: scored.append(given[2].id) or score_race(*given))
    cache = Cache()
    first = orc_results.load(write(tmp_path, THREE_BOATS, places("ABC", "BCA", "CAB"), DECIDED))
    engine.score(first, before="1", cache=cache)
    assert engine.score(first, cache=cache) == engine.score(first, cache=cache)
    assert scored == ["1", "2", "3", "1"]
    corrected = orc_results.load(write(tmp_path, places("ABC", "BCA", "CBA")))
    again = engine.score(corrected, cache=cache)
    assert scored[4:] == ["3"]
    assert again == orc_results.score(corrected)
