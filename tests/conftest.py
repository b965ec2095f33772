from pathlib import Path

import pandas as pd
import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=HealthCheck,
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference():
    return lambda name: pd.read_csv(ROOT / "tests" / "reference" / f"{name}.csv")


@pytest.fixture(scope="session")
def shared():
    """Third-party inspections, which may not be redistributed, are read in place."""
    if not (SHARED / "field-data").is_dir():
        pytest.skip("the third-party field data is not in ../shared")
    return SHARED
