import doctest
import re


def test_the_examples_of_the_manual_run(examples, monkeypatch):
    monkeypatch.chdir(examples.parent)
    failed, attempted = doctest.testfile("docs/python.md", module_relative=False)
    assert attempted > 0 and failed == 0
    readme = (examples.parent / "README.md").read_text()
    exec(re.search("(?s)```python\n(.*?)```", readme)[1], {})
