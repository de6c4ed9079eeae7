"""The slow work, which runs in the solvers' processes. Each function returns what can be sent."""

from typing import Any

from workbench.case.model import under_load_case
from workbench.compare.after_slip import holds_by_friction
from workbench.compare.result import in_detail, run_of
from workbench.fe.model import Request
from workbench.fe.plane import model as plane_stress
from workbench.report import output_folder
from workbench.web.draft import Draft, case_of, in_full
from workbench.web.readout import readout, rough_text

_AFTER_SLIP = "Only after slip: under this load friction holds, and the bolts do not bear."


def warm_up() -> None:
    """Load the libraries and the mesher, so that the user's first change does not wait for them."""
    from workbench.case.shipped import shipped_text

    coarse(Draft("lug.toml", shipped_text("lug")), None)


def coarse(draft: Draft, load_case: str | None) -> dict[str, Any]:
    """The plates' first and coarsest solve."""
    from workbench.fe.plane.preview import preview
    from workbench.web.pictures import picture

    case = under_load_case(case_of(draft), load_case)
    if plane_stress.why_not(case, Request()):
        return {"pictures": [], "values": {}}
    first = preview(case)
    values = {}
    for id_, found in first.values.items():
        if (dimension := found.dimension or id_.kind.dimension) and not found.singular:
            value = dimension.from_internal(found.value, case.units)
            values[str(id_)] = {"fe": value, "fe_text": rough_text(value)}
    return {
        "pictures": [picture(case, first.fields, first.forces, "")],
        "values": values,
        "load_case": load_case,
    }


def after_slip(shown: dict[str, Any]) -> dict[str, Any]:
    """A coarse solve of a joint that friction holds. Its values would have no mark to say so."""
    pictures = [each | {"caption": _AFTER_SLIP} for each in shown["pictures"]]
    return shown | {"pictures": pictures, "values": {}}


def full(draft: Draft) -> tuple[dict[str, Any], str]:
    """What `workbench run` gives: for the page, and as the text of result.json."""
    from workbench.web.pictures import picture

    result = in_full(draft)
    run, is_held = run_of(in_detail(result)), holds_by_friction(in_detail(result))
    shown = readout(case_of(draft), result, draft.load_case, is_final=True)
    is_after_slip = {each.name: is_held and each.name == plane_stress.NAME for each in run.fe}
    shown["pictures"] = [
        picture(run.case, fields, each.forces, _AFTER_SLIP * is_after_slip[each.name])
        for each in sorted(run.fe, key=lambda each: is_after_slip[each.name])
        if (fields := each.fields())
    ]
    shown["has_fe"] = bool(run.fe)
    return shown, result.to_json()


def report(draft: Draft) -> bytes:
    return output_folder.result_files(in_full(draft))[output_folder.REPORT]
