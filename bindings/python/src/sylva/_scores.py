"""A model's scores as the fields of a request: from arrays, tensors, nested lists or a mapping."""

from __future__ import annotations

import array
import base64
import math
import sys
from collections.abc import Mapping, Sequence
from typing import Any, Union

from ._arguments import natural, ordered, string, strings, wrong
from ._errors import invalid
from ._process import Fields

Labels = Union[Sequence[str], Mapping[str, int], Mapping[int, str]]

#: What a masked score becomes, which rules its span or arc out.
_MASKED = -math.inf


def names_of(name: str, labels: Any) -> list[str]:
    """Takes a list of labels, or a model's vocabulary: a mapping from label to index, or back."""
    if not isinstance(labels, Mapping):
        return strings(name, labels)
    backwards = all(isinstance(key, str) for key in labels)
    by_index = {
        natural(f"an index in {name}", value if backwards else key): key if backwards else value
        for key, value in labels.items()
    }
    if sorted(by_index) != list(range(len(labels))):
        raise invalid(f"the indexes in {name} must be those from 0 to {len(labels) - 1}")
    return strings(name, [by_index[index] for index in range(len(labels))])


def sparse(scores: Mapping[Any, Any], parts: Sequence[str]) -> Fields:
    """Packs a mapping whose keys have these parts: two positions, and one that is the label."""
    entries = []
    for key, score in scores.items():
        if not isinstance(key, tuple) or len(key) != len(parts):
            raise TypeError(f"a key of scores must be ({', '.join(parts)}), not {key!r}")
        place = f"scores[{key!r}]"
        entry: Fields = {"score": _score(place, score)}
        for part, value in zip(parts, key):
            name = f"the {part} in {place}"
            if part in ("label", "deprel"):
                entry["label"] = string(name, value)
            else:
                entry["second" if "first" in entry else "first"] = natural(name, value)
        entries.append(entry)
    return {"entries": entries}


def dense(scores: Any) -> Fields:
    """Packs three dimensions as little-endian doubles, row by row."""
    values = _array(scores)
    shape, data = _nested(scores) if values is None else (values.shape, values.tobytes())
    return {"shape": shape, "array": base64.b64encode(data).decode()}


def _array(value: Any) -> Any:
    """Returns numpy's doubles for an array or a tensor, with any mask filled in; or else None."""
    if hasattr(value, "get_mask") and hasattr(value, "to_tensor"):
        # PyTorch's masked tensor. It is filled last, since whole numbers have no infinity.
        data, kept = _array(value.get_data()), _array(value.get_mask())
        data[kept == 0] = _MASKED
        return data
    if hasattr(value, "detach"):
        # numpy can view no tensor with a gradient, on another device, or of bfloat16.
        value = value.detach().cpu().double()
    if not hasattr(value, "__array__"):
        return None
    # A masked array's __array__ gives the data under the mask.
    masked = hasattr(value, "filled") and hasattr(value, "mask")
    values = value if masked else value.__array__()
    if values.dtype.kind in "cSUMm":
        raise TypeError(f"scores must be real numbers, not {values.dtype}")
    try:
        values = values.astype("<f8")
    except (TypeError, ValueError) as error:
        raise TypeError(f"scores must be real numbers: {error}") from None
    return values.filled(_MASKED) if masked else values


def _score(name: str, value: Any) -> float:
    if isinstance(value, (int, float)):
        return float(value)
    values = _array(value)
    if values is not None and values.size == 1:
        return float(values.item())
    if values is None and hasattr(value, "__float__"):
        return float(value)
    raise wrong(name, "a number", value, "-math.inf rules it out" if value is None else "")


def _items(name: str, value: Any) -> list[Any]:
    values = _array(value)
    wanted = "a list or an array, since scores have three dimensions"
    return ordered(name, wanted, value if values is None else values.tolist())


def _nested(scores: Any) -> tuple[list[int], bytes]:
    """Lists may hold arrays or tensors at any level."""
    planes = [_items(f"scores[{i}]", plane) for i, plane in enumerate(_items("scores", scores))]
    rows = {
        f"scores[{i}][{j}]": _items(f"scores[{i}][{j}]", row)
        for i, plane in enumerate(planes)
        for j, row in enumerate(plane)
    }
    if not rows:
        raise invalid("scores is empty")
    shape = [len(planes), len(planes[0]), len(next(iter(rows.values())))]
    for i, plane in enumerate(planes):
        _require_length(f"scores[{i}]", plane, shape[1])
    flat = array.array("d")
    for name, row in rows.items():
        _require_length(name, row, shape[2])
        flat.extend(
            score if type(score) is float else _score(f"{name}[{k}]", score)
            for k, score in enumerate(row)
        )
    if sys.byteorder == "big":
        flat.byteswap()
    return shape, flat.tobytes()


def _require_length(name: str, items: list[Any], length: int) -> None:
    if len(items) != length:
        raise invalid(
            f"the lists of scores differ in length: {name} has {len(items)}, and the first {length}"
        )
