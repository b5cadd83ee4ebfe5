import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import sylva

# Counting the parses of so long a sentence, in so many states, takes hours.
ENDLESS = """
import sylva
grammar = sylva.Grammar.from_text("S -> S S | A | B\\nA -> 'a'\\nB -> 'a'")
def endless():
    with sylva.limits(max_states=2**31 - 1):
        far = sylva.none("A & <(next;next;next;next;next;next;next;next)*>B")
        grammar.parse("a " * 300, far, count=True)
"""


def start(script):
    return subprocess.Popen(
        [sys.executable, "-uc", ENDLESS + script],
        stdout=subprocess.PIPE,
        stdin=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def java_of(python):
    (pid,) = (
        pid
        for children in Path(f"/proc/{python.pid}/task").glob("*/children")
        for pid in children.read_text().split()
    )
    return Path("/proc", pid, "stat")


def ticks(stat):
    return sum(map(int, stat.read_text().split()[13:15]))


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def is_gone(stat):
    try:
        return stat.read_text().split()[2] == "Z"
    except OSError:
        return True


def is_idle(stat):
    before = ticks(stat)
    time.sleep(0.5)
    return ticks(stat) - before < 5


def test_ctrl_c_cancels_and_the_process_goes_on():
    script = """
try:
    print("start")
    endless()
except KeyboardInterrupt:
    print(grammar.parse("a", count=True).count)
    input()
"""
    with start(script) as python:
        assert python.stdout.readline() == "start\n"
        java = java_of(python)
        busy = ticks(java)
        wait_until(lambda: ticks(java) > busy + 100)
        os.killpg(python.pid, signal.SIGINT)
        assert python.stdout.readline() == "2\n"
        wait_until(lambda: is_idle(java))
        python.communicate("\n")
    assert python.returncode == 0 and is_gone(java)


def test_no_process_outlives_a_python_that_is_killed():
    with start("print('start'); endless()") as python:
        python.stdout.readline()
        java = java_of(python)
        python.kill()
    wait_until(lambda: is_gone(java))


def test_a_forked_child_has_its_own_process():
    script = """
import os
if os.fork() == 0:
    print(sylva.valid("true").result)
else:
    os.wait()
    print(len(grammar.parse("a")))
"""
    assert start(script).communicate(timeout=60)[0] == "valid\n1\n"


def test_it_works_without_the_optional_packages():
    script = """
import sys
sys.modules.update(pandas=None, numpy=None, nltk=None)
print(sylva.decode_spans(["a"], [[[1]]], labels=["S"]).best.tree)
try:
    sylva.Treebank.from_text("(S a)").frame("S")
except ImportError as error:
    print(error)
"""
    assert (
        start(script).communicate(timeout=60)[0]
        == "(S a)\nthis needs pandas; install it with: pip install pandas\n"
    )


def test_limits():
    names = {}
    exec(ENDLESS, names)
    with pytest.raises(sylva.BudgetError) as spent, sylva.limits(timeout=0.2):
        names["endless"]()
    assert spent.value.reason == "time"


def test_threads_share_the_process(english):
    with ThreadPoolExecutor(8) as pool:
        counts = pool.map(
            lambda n: english.parse("I saw her" + " with her" * (n % 4), count=True).count,
            range(40),
        )
    assert list(counts) == [1, 2, 5, 14] * 10


def test_after_a_shutdown_old_objects_say_so(sample, examples):
    sylva.shutdown()
    with pytest.raises(sylva.SylvaError, match="shut down|ended"):
        sample.count("NP")
    assert sylva.Treebank(examples / "sample.mrg").count("NP & <down>PP") == 15


def test_a_missing_or_failing_java_is_explained(monkeypatch):
    sylva.shutdown()
    monkeypatch.setenv("SYLVA_OPTS", "-Xmx8gb")
    with pytest.raises(sylva.SylvaError, match="Invalid maximum heap size"):
        sylva.sat("true")
    monkeypatch.setenv("JAVA_HOME", "/nowhere")
    with pytest.raises(sylva.SylvaError, match="needs Java 17"):
        sylva.sat("true")
