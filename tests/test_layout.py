import ast
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = ["antichains", *(f"proofs_check.{name}" for name in ("claims", "running", "views", "cli"))]


@pytest.mark.parametrize("layer", LAYERS[:-1])
def test_imports_go_one_way(layer):
    higher = tuple(LAYERS[LAYERS.index(layer) + 1 :])
    files = list((ROOT / layer.replace(".", "/")).rglob("*.py"))
    assert files
    for path in files:
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        imported = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
        assert not [name for name in imported if name.startswith(higher)], path


@pytest.mark.parametrize("part", ["", ".mbnb", ".worst_case", ".graphs", ".strategies"])
def test_everything_public_exists_and_is_documented(part):
    module = import_module(f"antichains{part}")
    assert all(getattr(module, name).__doc__ for name in module.__all__)
