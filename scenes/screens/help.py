"""The help overlay: every key that this vessel answers to."""

from collections.abc import Callable, Collection, Mapping, Sequence

from pygame import FRect

from instructor.language import tr
from scenes.input.actions import ACTIONS
from scenes.look.pen import Pen, Zone


def draw_help(
    pen: Pen,
    over: FRect,
    keys: Mapping[str, tuple[str, ...]],
    fitted: Collection[str],
    buttons: Sequence[tuple[str, Callable[[], None]]],
) -> None:
    box, palette = FRect(0, 0, 940, 480).move_to(center=over.center), pen.palette
    pen.fill(box, palette.back, 10)
    pen.zones.append(Zone(box, lambda _x, _y: None))
    pen.text(tr("Controls"), (box.left + 24, box.top + 28), 20, bold=True)
    rows = [(keys[name], tr(action.label)) for name, action in ACTIONS.items() if action.needs in fitted]
    rows += [(("Shift",), tr("With a lever key: full speed")), (("Ctrl",), tr("With a lever key: creep"))] * (
        "hook_on" in fitted
    )
    per_column = -(-len(rows) // 3)
    for index, (names, label) in enumerate(rows):
        left, y = box.left + 24 + 302 * (index // per_column), box.top + 70 + 29 * (index % per_column)
        x = left
        for name in names:
            x += pen.key(name, (x, y)) + 4
        start = max(x + 4, left + 56)
        pen.text(label, (start, y), 13, most=left + 294 - start)
    text = tr(
        "Drag the scene to orbit it, and turn the wheel to zoom. Levers, tanks and pumps answer to the mouse too."
    )
    if "hook_on" in fitted:
        text = (
            tr("A held crane key moves at the permissible rate, which the green marks on the lever show.")
            + " "
            + text
        )
    text += " " + tr(
        "A violet ring shows where the advice would put a lever. "
        "“×2 / 16” means that guided time has slowed near a mark."
    )
    pen.paragraph(text, FRect(box.left + 24, box.bottom - 124, box.width - 48, 64), 13, palette.dim)
    for index, (label, act) in enumerate(buttons):
        pen.chip(label, FRect(box.left + 24 + 212 * index, box.bottom - 54, 200, 34), act, index == 0, 14)
