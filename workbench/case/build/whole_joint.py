"""From the tables of a case to the joint that they describe, part by part."""

from dataclasses import replace

from workbench.case import cuts
from workbench.case.build.bolts import place_bolts
from workbench.case.build.holes import drill
from workbench.case.build.loads_and_supports import edge_load, edge_supports
from workbench.case.build.patches import with_patches
from workbench.case.build.pins import pin_load, with_roles
from workbench.case.build.plates import blank_plate
from workbench.case.build.sections_and_probes import given_probe, given_section
from workbench.case.build.statics import slides_in_slots
from workbench.case.folder import Folder
from workbench.case.joint import Joint, Plate, Section
from workbench.case.problems import Problems, suggestion
from workbench.case.schema.top_level import CaseKeys
from workbench.errors import Refusal
from workbench.spelling import match


def build_joint(case: CaseKeys, folder: Folder, problems: Problems) -> Joint:
    """The joint, less whatever had to be refused. Meshes are looked for in `folder`."""
    blanks = {}
    for name in case.plates:
        with problems.reading("plates", name):
            blanks[name] = blank_plate(name, case, folder, problems)
    bolts, keys = place_bolts(case, blanks, problems)
    plates = {name: drill(blank, case, bolts, keys, problems) for name, blank in blanks.items()}
    plates = {n: with_patches(plate, case.plates[n], problems) for n, plate in plates.items()}
    plates, bolts = with_roles(case, plates, bolts, problems)
    sole = next(iter(case.plates)) if len(case.plates) == 1 else None

    def named(name: str) -> Plate | None:
        """The plate that a table names; None if that plate has itself been refused."""
        if (known := match(name, case.plates)) is None:
            raise Refusal(f"no plate has this name; {suggestion(name, case.plates)}", "plate")
        return plates.get(known)

    for name, hole in case.holes.items():
        with problems.reading("holes", name):
            named(hole.plate)
    loads, supports, given, probes = [], [], [], []
    for number, load in enumerate(case.loads):
        with problems.reading("loads", number):
            if load.pin:
                loads += [] if problems.errors else [pin_load(load, bolts)]
                continue
            loaded = load.plate or sole
            if loaded is None and any(plate.outline for plate in plates.values()):
                raise Refusal(f"say which `plate` is loaded: {suggestion('', case.plates)}")
            plate = named(loaded) if loaded else None
            if plate or not loaded:
                loads.append(edge_load(load, plate, bolts))
    for number, support in enumerate(case.supports):
        with problems.reading("supports", number):
            if support.pin:
                continue
            if (supported := support.plate or sole) is None:
                raise Refusal(f"say which `plate` is held: {suggestion('', case.plates)}")
            if plate := named(supported):
                supports += edge_supports(support, plate)
    for name, section in case.sections.items():
        with problems.reading("sections", name):
            if plate := named(section.plate):
                given.append(given_section(name, section, plate, problems))
    for name, probe in case.probes.items():
        with problems.reading("probes", name):
            if plate := named(probe.plate):
                probes.append(given_probe(name, probe, plate, problems))

    held = tuple(dict.fromkeys(supports))
    has_base = any(bolt.role != "loaded" for bolt in bolts.values())
    on_base = has_base and len(case.plates) <= 1 and not supports
    joint = Joint(plates, bolts, tuple(loads), held, (), (), tuple(probes), on_base)
    joint = replace(joint, temperature_change=case.temperature_change)
    if problems.errors:
        return joint
    sections: tuple[Section, ...] = ()
    net_cuts: tuple[Section, ...] = ()
    for name, plate in plates.items():
        own = [cut for cut in given if cut.plate == name]
        taken = {cut.name for cut in own} | {probe.name for probe in probes if probe.plate == name}
        found = cuts.net_cuts(plate, cuts.load_paths_of(joint, plate), own, taken)
        net_cuts += tuple(found)
        sections += tuple(own or found)
    slides = slides_in_slots(joint)
    return replace(joint, sections=sections, net_cuts=net_cuts, slides_in_slots=slides)
