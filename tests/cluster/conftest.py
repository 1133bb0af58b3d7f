"""A service in each mode. A test that stops a part of it starts that part again."""

import pytest

from tests.cluster.installation import installed


@pytest.fixture(scope="module")
def cluster(tmp_path_factory, postgresql, redis):
    folder, url = tmp_path_factory.mktemp("cluster"), postgresql.new_database()
    with installed(folder, url, redis.url, workers=1, ZANZON_LEASE_S="2") as site:
        yield site


@pytest.fixture(scope="module")
def embedded(tmp_path_factory):
    with installed(tmp_path_factory.mktemp("embedded"), ZANZON_LEASE_S="2") as site:
        yield site
