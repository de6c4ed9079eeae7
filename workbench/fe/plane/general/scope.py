"""Which joints need their contact resolved on the mesh."""

from workbench.case.joint import Joint


def needs_general_path(joint: Joint) -> bool:
    bolts = joint.bolts.values()
    return joint.has_orthotropy or any(b.slots or not b.keys.is_plain_pin for b in bolts)
