"""Takes the version from Maven's pom, and builds the jars that go into the wheel."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

HERE = Path(__file__).resolve().parent
# A source distribution carries its part of the Maven project with it.
PROJECT = HERE / "java" if (HERE / "java").is_dir() else HERE.parent
MODULES = ["core", "memory", "python/bridge"]
SOURCES = ["pom.xml", *(f"{name}/{part}" for name in MODULES for part in ("pom.xml", "src/main"))]
JARS = "src/caucus_ml/jars"


class VersionHook(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        version = ElementTree.parse(PROJECT / "pom.xml").findtext("{*}version", "")
        metadata["version"] = version.replace("-SNAPSHOT", ".dev0")


class JarsHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if self.target_name == "sdist":
            build_data["force_include"] |= {str(PROJECT / path): f"java/{path}" for path in SOURCES}
        else:
            with tempfile.TemporaryDirectory() as scratch:
                build_jars(Path(scratch))
            build_data["artifacts"].append(f"/{JARS}/")


def build_jars(scratch: Path) -> None:
    """Builds in a copy, so that nothing stale gets in and a checkout's own build is left alone."""
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "Building caucus-ml from source needs Maven, and there is no mvn on the PATH. "
            "Install Maven 3.8 or later and JDK 17 or later, or install a wheel of caucus-ml."
        )
    for path in SOURCES:
        (scratch / path).parent.mkdir(parents=True, exist_ok=True)
        copy = shutil.copytree if (PROJECT / path).is_dir() else shutil.copyfile
        copy(PROJECT / path, scratch / path)
    pom = scratch / "pom.xml"
    modules = "".join(f"<module>{name}</module>" for name in MODULES)
    pom.write_text(
        re.sub(r"(?s)(?<=<modules>).*?(?=</modules>)", modules, pom.read_text("utf-8")), "utf-8"
    )

    command = [maven, "--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "package"]
    if subprocess.run(command, cwd=scratch, stdin=subprocess.DEVNULL, check=False).returncode != 0:
        raise SystemExit("Maven could not build the jars of caucus-ml. It needs JDK 17 or later.")

    shutil.rmtree(HERE / JARS, ignore_errors=True)
    (HERE / JARS).mkdir()
    for jar in (scratch / "python/bridge/target").rglob("*.jar"):
        shutil.copy(jar, HERE / JARS)
