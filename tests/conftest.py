import shutil
from importlib import import_module

import pytest
from playwright.sync_api import sync_playwright
from threadpoolctl import threadpool_limits

import verifem
from samples.cases import roller
from verifem.cases.bundled import studies


@pytest.fixture(scope="session", autouse=True)
def one_blas_thread():
    """As in the product: tests that call a model directly would otherwise run far slower."""
    import_module("scipy.linalg")  # The limit must find its BLAS loaded.
    with threadpool_limits(1):
        yield


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VERIFEM_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def clock_case():
    return verifem.load(studies()["clock"] / "main-gears.toml")


@pytest.fixture(scope="session")
def roller_result():
    return verifem.verify(verifem.build(roller(), name="roller"))


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium")):
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-3d-apis"])
