"""secsgem's half of catalogue.rs.

usage: catalogue.py write    prints each message that secsgem has, with bodies
       catalogue.py read     takes lines of `SxFy hex`, and prints what becomes of each
"""

import json
import sys

from secsgem.secs import variables
from secsgem.secs.functions._all import secs_streams_functions

MESSAGES = {
    f"S{m.stream}F{m.function}": m for m in secs_streams_functions if m.function
}

# Of the formats that an item may have, the plainest is the first of these.
PLAIN = [variables.U4, variables.U2, variables.U1, variables.String]


def leaves(node):
    """Gives every list two elements, and yields the items."""
    if isinstance(node, variables.List):
        for child in node.data.values():
            yield from leaves(child)
    elif isinstance(node, variables.Array):
        node.data = [
            variables.functions.generate(node.item_decriptor) for _ in range(2)
        ]
        for child in node.data:
            yield from leaves(child)
    elif node is not None:
        yield node


def formats(item):
    if not isinstance(item, variables.Dynamic):
        return [item.typ]
    rank = PLAIN + item.types
    return sorted(item.types, key=rank.index)


def value(item, kind):
    if kind is variables.Array:
        return [variables.U1(1)]
    if kind is variables.String:
        texts = {"TIME": "2026010203040506", "DSPER": "000010"}
        return texts.get(item.name, texts["TIME"] if "TIME" in item.name else "x")
    if kind is variables.Boolean:
        return True
    # secsgem leaves the length of REFP open, but its own examples have an X and a Y.
    count = 2 if item.name == "REFP" else max(item.count, 1)
    return b"\x01" * count if kind is variables.Binary else [1] * count


def fill(item, kind):
    if not isinstance(item, variables.Dynamic):
        item.set(value(item, kind))
    elif kind is variables.Array:
        item.set(variables.Array(variables.dynamic.ANYVALUE, value(item, kind)))
    else:
        item.set(kind(value(item, kind)))


def write(name, message):
    """One plain body, and one for each other format of each item."""
    instance = message()
    items = list(leaves(instance.data))
    for item in items:
        fill(item, formats(item)[0])
    plain, variants = instance.encode().hex(" "), []
    for item_name in dict.fromkeys(item.name for item in items):
        namesakes = [item for item in items if item.name == item_name]
        first, *others = formats(namesakes[0])
        for kind in [*others, first]:
            for item in namesakes:
                fill(item, kind)
            if kind is not first:
                body = instance.encode().hex(" ")
                variants.append(
                    {"item": item_name, "format": kind.text_code, "body": body}
                )
    return {
        "message": name,
        "from_host": instance.to_equipment,
        "from_equipment": instance.to_host,
        "has_reply": instance.has_reply,
        "reply_required": instance.is_reply_required,
        "body": plain,
        "variants": variants,
    }


def read(line):
    name, _, body = line.strip().partition(" ")
    instance = MESSAGES[name]()
    try:
        instance.decode(bytes.fromhex(body))
    except (ValueError, IndexError) as error:
        return {"refused": repr(error)}
    try:
        return {"body": instance.encode().hex(" ")}
    except AttributeError as error:
        return {"unwritable": repr(error)}


if __name__ == "__main__":
    if sys.argv[1] == "write":
        results = (write(name, message) for name, message in MESSAGES.items())
    else:
        results = (read(line) for line in sys.stdin)
    for result in results:
        print(json.dumps(result))
