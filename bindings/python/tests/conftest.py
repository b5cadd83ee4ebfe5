from pathlib import Path

import pytest

import sylva


@pytest.fixture
def examples():
    return Path(__file__).resolve().parents[3] / "examples"


@pytest.fixture
def sample(examples):
    return sylva.Treebank(examples / "sample.mrg")


@pytest.fixture
def english(examples):
    return sylva.Grammar(examples / "english.pcfg")
