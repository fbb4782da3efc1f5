"""Finds a JDK, and tries it out. A JVM that fails to start can end its whole process."""

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from caucus_ml._errors import JvmError

OLDEST = 17
MODULES = ("jdk.compiler", "jdk.incubator.vector", "jdk.unsupported")
LIBRARIES = ("lib/server/libjvm.so", "lib/libjli.dylib", "bin/server/jvm.dll")


def find_jvm_library(options: Sequence[str]) -> Path:
    """Returns the JVM of JAVA_HOME, or else of the PATH, if it starts with these options."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise _refusal(
            f"JAVA_HOME is {home}, which has no bin/java"
            if home
            else "there is no java on the PATH"
        )

    status, output = _run(java, *options, "-XshowSettings:properties", "--list-modules")
    if status != 0:
        # Java 8 cannot list modules, and may not know the options.
        _check_version(java, _run(java, "-XshowSettings:properties", "-version")[1])
        raise JvmError(f"{' '.join([java, *options])} does not start: {' '.join(output.split())}")
    _check_version(java, output)
    missing = [name for name in MODULES if f"{name}@" not in output]
    if missing:
        raise _refusal(f"{java} is not a full JDK, as it lacks {', '.join(missing)}")

    for library in LIBRARIES:
        path = Path(_property("java.home", output), library)
        if path.is_file():
            return path
    raise _refusal(f"{java} has no JVM library")


def _run(*command: str) -> tuple[int, str]:
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=60, check=False
        )
    except (OSError, subprocess.TimeoutExpired) as failure:
        raise _refusal(f"{command[0]} cannot be run ({failure})") from None
    return done.returncode, os.fsdecode(done.stderr + done.stdout)


def _check_version(java: str, output: str) -> None:
    version = _property("java.specification.version", output).removeprefix("1.")
    if not version.isdigit():
        raise _refusal(f"{java} does not report its version")
    if int(version) < OLDEST:
        raise _refusal(f"{java} is Java {version}")


def _property(name: str, output: str) -> str:
    found = re.search(rf"^\s*{re.escape(name)} = (.*)$", output, re.MULTILINE)
    return found[1].strip() if found else ""


def _refusal(problem: str) -> JvmError:
    return JvmError(
        f"Caucus needs JDK {OLDEST} or later, but {problem}. Install one, and set JAVA_HOME."
    )
