"""Second opinions on the workers of a cluster."""

from tests.cluster.installation import installed
from tests.opinion.cases import WORSE, keys, source, verified
from tests.service.harness import eventually, shaking


def test_an_opinion_outlives_a_killed_worker_and_is_the_same_as_anywhere(
    tmp_path, database_url, redis
):
    settings = {"ZANZON_LEASE_S": "2", "ZANZON_SECOND_OPINION": "true"}
    with installed(tmp_path, database_url, redis.url, workers=1, **settings) as site:
        site.api.put("a", source("a", variants=32))
        path = f"/v1/assessments/{site.api.assess('a', shaking(WORSE))['id']}"
        site.workers[0].stop()
        site.workers[0].start()
        eventually(lambda: site.api.get(path)["second_opinion"] != "queued", 0.2)
        found = site.api.get(path)
    expected = verified(keys(variants=32), WORSE)
    assert (found["version"], found["priority"]) == (2, expected.priority)
    assert found["result"]["verification"] == expected.verification.model_dump()
