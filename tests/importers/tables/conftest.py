import pytest

from tests.support.tables import Desk


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)
