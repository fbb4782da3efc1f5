"""Starts the JVM at first use, and keeps a forked child away from it."""

import functools
import gc
import os
import re
import shlex
import threading
from pathlib import Path
from typing import Any

import jpype
import jpype.config

from caucus_ml._errors import JvmError
from caucus_ml._jdk import OLDEST, find_jvm_library

JARS = Path(__file__).parent / "jars"

# Chronicle Map, which holds a stored memory's values, cannot run without these.
REQUIRED_FLAGS = (
    "--add-opens=java.base/java.lang=ALL-UNNAMED",
    "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
    "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
    "--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED",
    "--add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED",
)
OTHER_FLAGS = (
    # Leaves Ctrl-C and the other signals to Python.
    "-Xrs",
    # Lets us load the Vector API ourselves. --add-modules would print a warning.
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
    "--enable-native-access=ALL-UNNAMED",
    "-Dsun.misc.unsafe.memory.access=allow",
    "-Dchronicle.analytics.disable=true",
    "-XX:MaxRAMPercentage=70",
)

_starting = threading.Lock()
_ready = False
_forked = False


def start_jvm() -> None:
    """Starts Java, unless it is running.

    Everything else calls this when it needs to. Call it yourself only before another package
    starts a JVM, since a process has just one. The environment variable `CAUCUS_JAVA_OPTS` adds
    options, such as `-Xmx4g`.

    Raises:
        JvmError: If there is no suitable JDK, if the running JVM lacks flags that Caucus needs,
            or if this process was forked after Java had started.
    """
    global _ready
    if _forked:
        raise JvmError(
            "This process was forked after Java had started, and Java does not survive a fork. "
            "Use Caucus in the parent, and not in a DataLoader's worker; or start processes with "
            "multiprocessing's 'spawn' method."
        )
    if not _ready:
        with _starting:
            if not _ready:
                _start()
                _ready = True


def java(name: str) -> Any:
    """Returns a Java class by its full name."""
    start_jvm()
    return _load(name)


def bridge(name: str) -> Any:
    """Returns one of the Java classes that were written for this package."""
    return java(f"dev.caucus.python.internal.{name}")


@functools.cache
def _load(name: str) -> Any:
    return jpype.JClass(name)


def _start() -> None:
    jars = sorted(JARS.glob("*.jar"))
    if not jars:
        raise JvmError(
            f"There are no jars in {JARS}. Install caucus-ml with pip, which builds them."
        )
    running = jpype.isJVMStarted()
    if running:
        _check_running_jvm()
    for jar in jars:
        jpype.addClassPath(jar)
    if not running:
        _launch()
    _load("java.lang.System").setProperty("chronicle.analytics.disable", "true")
    if _has_flag("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"):
        _load("jdk.internal.module.Modules").loadModule("jdk.incubator.vector")


def _launch() -> None:
    options = shlex.split(os.environ.get("CAUCUS_JAVA_OPTS", ""), posix=os.name != "nt")
    library = find_jvm_library(options)
    flags = [*REQUIRED_FLAGS, *OTHER_FLAGS, *_collector(), *options]
    try:
        jpype.startJVM(*flags, jvmpath=library, interrupt=False)
    except (OSError, RuntimeError) as failure:
        raise JvmError(f"The JVM in {library} did not start: {failure}") from None
    if threading.current_thread() is not threading.main_thread():
        # Otherwise the exit would wait for this thread for ever. It attaches again as a daemon.
        _load("java.lang.Thread").detach()


def _collector() -> list[str]:
    """Selecting is faster with the parallel collector. Naming a second one would stop the JVM."""
    variables = ("CAUCUS_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
    theirs = " ".join(os.environ.get(name, "") for name in variables)
    return [] if re.search(r"Use\w+GC|Flags=|OptionsFile=", theirs) else ["-XX:+UseParallelGC"]


def _check_running_jvm() -> None:
    remedy = "Call caucus_ml.start_jvm() before that package starts it"
    if jpype.getJVMVersion()[0] < OLDEST:
        raise JvmError(f"Another package has started a JVM that is older than {OLDEST}. {remedy}.")
    missing = " ".join(flag for flag in REQUIRED_FLAGS if not _has_flag(flag))
    if missing:
        raise JvmError(
            f"Another package has started the JVM without flags that Caucus needs. {remedy}, "
            f"or put these into the environment variable JAVA_TOOL_OPTIONS: {missing}"
        )


def _has_flag(flag: str) -> bool:
    option, target, _ = flag.split("=")
    name, package = target.split("/")
    module = _load("java.lang.ModuleLayer").boot().findModule(name).orElse(None)
    if module is None:
        return False
    unnamed = _load("java.lang.ClassLoader").getSystemClassLoader().getUnnamedModule()
    check = module.isOpen if option == "--add-opens" else module.isExported
    return bool(check(package, unnamed))


def _after_fork() -> None:
    """The JVM's threads are gone in a child, so any call into it could wait for ever."""
    global _forked
    _forked = _starting.locked() or jpype.isJVMStarted()
    if _forked:
        # JPype would call Java at exit, when Python collects garbage, and to free that garbage.
        jpype.config.onexit = False
        gc.callbacks[:] = [
            each for each in gc.callbacks if getattr(each, "__module__", None) != "_jpype"
        ]
        gc.freeze()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
