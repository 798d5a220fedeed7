import io

import pandas as pd
import pytest
from files.writers import saver


@pytest.fixture
def saved(tmp_path):
    return saver(tmp_path, "table.csv")


@pytest.fixture(params=["file", "frame"])
def given(request, saved):
    return saved if request.param == "file" else lambda text: pd.read_csv(io.StringIO(text))
