import doctest
import importlib
import pkgutil
import re
from importlib.metadata import distribution
from xml.etree import ElementTree

import pytest
from conftest import ROOT

import caucus_ml
from caucus_ml._jvm import JARS, REQUIRED_FLAGS

POM = ElementTree.parse(ROOT / "pom.xml")


def test_the_version_and_the_flags_are_mavens():
    assert caucus_ml.__version__ == POM.findtext("{*}version").replace("-SNAPSHOT", ".dev0")
    assert " ".join(REQUIRED_FLAGS) == POM.findtext("{*}properties/{*}chronicle.flags")


def test_every_jar_is_ours_or_comes_with_its_licence():
    installed = distribution("caucus-ml")
    notice = installed.read_text("licenses/licenses/THIRD-PARTY.md")
    jars = {re.sub(r"-\d.*", "", jar.name) for jar in JARS.iterdir()}

    ours = {"caucus-core", "caucus-memory", "caucus-python-bridge"}
    assert jars == ours | set(re.findall(r"`([\w-]+)`", notice))
    for text in re.findall(r"[\w.-]+\.txt", notice):
        assert installed.read_text(f"licenses/licenses/{text}")


def test_the_docstrings_examples():
    names = [module.name for module in pkgutil.iter_modules(caucus_ml.__path__, "caucus_ml.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples_run_and_print_what_they_say(page, python):
    code = "".join(re.findall(r"(?s)```python\n(.*?)```", (ROOT / page).read_text()))
    expected = re.findall(r"print\(.*\)  # (.*)", code)
    printed = iter(python(code).stdout.splitlines())
    assert expected
    assert all(line in printed for line in expected)
