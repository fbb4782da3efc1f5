"""Each test needs a process of its own, as a process starts its JVM once."""

import signal

import pytest

from caucus_ml import Memory
from caucus_ml._jvm import REQUIRED_FLAGS

FIRST_USE = """
    import caucus_ml
    try:
        print(caucus_ml.select([[0], [1]], [0, 1], per_class=1))
    except caucus_ml.JvmError as error:
        print(error)
"""


def test_the_jvm_starts_at_first_use_silently_and_from_any_thread(python):
    done = python("""
        import threading, caucus_ml, jpype
        assert not jpype.isJVMStarted()
        thread = threading.Thread(target=lambda: caucus_ml.Memory("memory", capacity=1).close())
        thread.start()
        thread.join()
        print(jpype.JClass("dev.caucus.core.DistanceBackend").auto().description())
        print(jpype.JClass("java.lang.System").getProperty("chronicle.analytics.disable"))
    """)
    assert done.stderr == ""
    assert done.stdout.startswith("simd")
    assert done.stdout.endswith("true\n")


@pytest.mark.parametrize(
    "call",
    [
        "select([[0], [1]], [0, 1], ratio=1)",
        "review_labels([[0], [1]], [0, 1])",
        "Memory(capacity=1).add([[1]], ['a'])",
        "imblearn.CaucusSampler().fit_resample([[0], [1]], [0, 1])",
    ],
)
def test_any_call_can_be_the_first(python, call):
    python(f"import caucus_ml.imblearn; caucus_ml.{call}")


def test_a_missing_jdk(python, tmp_path):
    assert "which has no bin/java" in python(FIRST_USE, JAVA_HOME=str(tmp_path)).stdout
    assert "no java on the PATH" in python(FIRST_USE, JAVA_HOME="", PATH=str(tmp_path)).stdout


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ('[ $2 = -version ] && echo "  java.specification.version = 1.8" >&2', "is Java 8"),
        ('echo "  java.specification.version = 11" >&2', "is Java 11"),
        ('echo "  java.specification.version = 21" >&2; echo java.base@21', "not a full JDK"),
    ],
)
def test_an_unsuitable_jdk(python, tmp_path, script, message):
    java = tmp_path / "bin/java"
    java.parent.mkdir()
    java.write_text(f"#!/bin/sh\n{script}\n")
    java.chmod(0o755)
    assert message in python(FIRST_USE, JAVA_HOME=str(tmp_path)).stdout


def test_options_that_would_end_the_process(python):
    assert "-Xmx1k does not start" in python(FIRST_USE, CAUCUS_JAVA_OPTS="-Xmx1k").stdout


@pytest.mark.parametrize("variable", ["CAUCUS_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"])
def test_the_users_collector_replaces_ours(python, variable):
    assert python(FIRST_USE, **{variable: "-XX:+UseG1GC"}).stdout == "[0 1]\n"


def test_a_full_heap(python):
    code = """
        import caucus_ml, numpy as np
        try:
            caucus_ml.select(np.zeros((20_000, 1000), "f4"), np.arange(20_000) % 2, per_class=1)
        except MemoryError as error:
            print(error)
    """
    assert "CAUCUS_JAVA_OPTS" in python(code, CAUCUS_JAVA_OPTS="-Xmx32m").stdout


def test_a_jvm_that_another_package_started(python):
    start = "\n    import jpype; jpype.startJVM()"
    assert " ".join(REQUIRED_FLAGS) in python(start + FIRST_USE).stdout

    store = "\n    caucus_ml.Memory('memory', capacity=1).add([[1]], [1])"
    done = python(start + FIRST_USE + store, JAVA_TOOL_OPTIONS=" ".join(REQUIRED_FLAGS))
    assert done.stdout == "[0 1]\n"


def test_a_forked_child_is_refused_and_exits(python):
    done = python("""
        import gc, os, sys, caucus_ml
        memory = caucus_ml.Memory("memory", capacity=5)
        stream = memory.stream(policy="reservoir")
        if os.fork() == 0:
            uses = [lambda: memory.sample(1), memory.close, lambda: stream.offer([1], [1])]
            uses.append(lambda: caucus_ml.review_labels([[1]], [1]))
            for use in [*uses, lambda: caucus_ml.select([[1]], [1], per_class=1)]:
                try:
                    use()
                except caucus_ml.JvmError as error:
                    print("forked" in str(error), flush=True)
            garbage = []
            for _ in range(10):
                garbage.append(b"x" * 30_000_000)
                gc.collect()
            sys.exit()
        print(os.wait()[1])
        stream.offer([1], [1])
        memory.close()
    """)
    assert done.stdout.split() == ["True"] * 5 + ["0"]


def test_ctrl_c_stops_elections_and_callbacks_and_leaves_a_whole_memory(python, tmp_path):
    done = python("""
        import os, signal, threading, time, numpy as np, caucus_ml
        from conftest import clouds

        # A shell's background job starts with Ctrl-C ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)

        def ctrl_c():
            os.kill(os.getpid(), signal.SIGINT)

        def endless(batch):
            ctrl_c()
            time.sleep(1000)

        # Each of these elections would take far longer than the test may.
        many = np.random.default_rng(0).random((1_000_000, 32), np.float32)
        halves = np.arange(len(many)) % 2

        def select():
            threading.Timer(2, ctrl_c).start()
            caucus_ml.select(many, halves, per_class=10)

        def stream():
            with memory.stream(embed=endless, window=10) as opened:
                opened.offer(features, labels + 3)

        features, labels, _ = clouds()
        with caucus_ml.Memory("memory", capacity=30) as memory:
            memory.add(features, labels)
            for work in [select, lambda: memory.add(features, labels + 3, embed=endless), stream]:
                try:
                    work()
                except KeyboardInterrupt:
                    print("interrupted")
            print(memory.add(features, labels + 6).number)
        for thread in threading.enumerate():
            if thread.name == "caucus":
                thread.join()
    """)
    assert done.stdout.split() == ["interrupted"] * 3 + ["2"]
    with Memory(tmp_path / "memory") as memory:
        assert memory.exemplars()[1].tolist() == sorted([0, 1, 2, 6, 7, 8] * 5)


def test_signals_stay_pythons(python):
    code = """
        import os, signal, caucus_ml
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.signal(signal.SIGTERM, lambda *_: print("handled", flush=True))
        caucus_ml.start_jvm()
        os.kill(os.getpid(), signal.SIGTERM)
        os.kill(os.getpid(), signal.SIGINT)
    """
    done = python(code, status=-signal.SIGINT)
    assert done.stdout == "handled\n"
    assert done.stderr.endswith("KeyboardInterrupt\n")
