"""The classical assumptions that lie between a hand value and an FE value, and their wording."""

from dataclasses import dataclass

HAND = "hand value"
# Closes the steps of a value that rests on no assumption, so that they too end at the FE value.
EQUILIBRIUM = "equilibrium holds"

SHARING = "rigid plates share the load"
SPRING_MODEL = "the plates act as bars joined by springs"
PLAIN_BARS = "the plates stretch as plain bars, with no give round their holes"
UNIFORM_PRESSURE = "pressure is uniform on the projected area"
LINEAR_STRESS = "stress is uniform or linear across the net section"
CLEAR_OF_CONTACT = "no bolt presses where the cut meets its hole"
POINT_FORCE = "a bolt's force acts on one side of the cut"
UNIFORM_SHEAR = "shear is uniform on the tear-out planes"
CHART = "the Kt chart fits this plate and load"
INFINITE_PLATE = "the plate goes on without end round the hole"
CLOSE_FIT_CHARTS = "charts for an open hole and a close-fitting pin give the cycle of stress"
LONE_HOLES = "holes do not disturb each other"
HALF_CONTACT = "the bolt touches half the hole"
PERFECT_FIT = "the fit is perfect"
NO_BUSHING = "the bolt and its bushing are one rigid pin"
RIGID_SECTION = "the pin is rigid"
NO_INTERFERENCE = "the fit puts no pressure on the hole"
NO_FRICTION = "the pin is frictionless"
ISOTROPIC = "orthotropy does no more than the hand formula allows for"
WIDE_PLATE = "the hole is alone in a wide plate, and any pressure on it is a cosine"
PLATE_AS_RING = "the plate is a ring round the pin"
COSINE_RELIEF = "only the pin's force relieves the fit, as a cosine"
WEAKEST_MODE = "the plate collapses when one mode's nominal stress reaches yield"
SEPARATE_RUPTURES = "the plate breaks in one mode, as the formula from tests says"
WORST_BOLT_SLIPS = "the joint slides when its most loaded bolt slips"
NO_TWIST = "the load passes through the bolts' centroid"
POINT_FRICTION = "friction acts at each bolt's centre"
BARS_AND_TEETH = "bolt and nut act as bars joined by elastic teeth"
BOLT_AS_BAR = "only the bolt's length within the grip stretches"
PRESSURE_CONES = "the members are as stiff as their formula says"
GIVEN_STIFFNESS = "the stiffnesses are as the case gives them"
LINEAR_SPRINGS = "bolt and members stay linear springs until they part all at once"
TIPPING_RULE = "the bracket turns about the line that the method names"
RIGID_BASE_PLATE = "the base plate is rigid"
STRIPS = "the base plate acts as separate strips"

# Each of these is dropped by going from a simpler FE model, which still makes it, to the next.
OF_THE_PIN = (NO_BUSHING, RIGID_SECTION, NO_INTERFERENCE, NO_FRICTION)
OF_THE_FIT = (PERFECT_FIT, *OF_THE_PIN, ISOTROPIC)
OF_SIMPLER_MODELS = (LONE_HOLES, HALF_CONTACT, *OF_THE_FIT)


@dataclass(frozen=True)
class Wording:
    name: str  # Of the effect that the assumption leaves out.
    reality: str  # What happens instead, as a clause.


WORDING = {
    SHARING: Wording("load sharing", "the plates deform, which shifts load between the bolts"),
    SPRING_MODEL: Wording("spring model", "the plates also deform round each hole"),
    PLAIN_BARS: Wording("local flexibility", "each plate also gives where a bolt bears on it"),
    UNIFORM_PRESSURE: Wording("pressure shape", "the pressure peaks in line with the bolt's force"),
    LINEAR_STRESS: Wording(
        "stress concentration", "stress gathers beside a hole instead of spreading across the cut"
    ),
    CLEAR_OF_CONTACT: Wording("contact pressure", "the cut runs into a bolt's contact pressure"),
    POINT_FORCE: Wording("spread of the bolt's push", "a bolt presses on both sides of the cut"),
    UNIFORM_SHEAR: Wording("shear concentration", "the shear peaks near the hole"),
    CHART: Wording("chart geometry", "this plate and its load differ from the chart's"),
    INFINITE_PLATE: Wording("finite plate", "the plate's ends and edges are near the hole"),
    CLOSE_FIT_CHARTS: Wording("cycle at the rim", "clearance and the plate's own shape change it"),
    LONE_HOLES: Wording("neighbouring holes", "each hole changes the stress at its neighbours"),
    HALF_CONTACT: Wording("true contact", "contact is not a cosine pressure on half the hole"),
    PERFECT_FIT: Wording("clearance", "clearance narrows the contact and shifts the bolts"),
    NO_BUSHING: Wording("bushing", "the bushing bends between the pin and the plate"),
    RIGID_SECTION: Wording("elastic pin", "the pin flattens where it bears"),
    NO_INTERFERENCE: Wording("interference", "the fit presses all round the hole"),
    NO_FRICTION: Wording("pin friction", "friction drags the rim along with the pin"),
    ISOTROPIC: Wording("orthotropy", "the plate's stiff directions draw the stress to themselves"),
    WIDE_PLATE: Wording("real plate", "the edges, other holes and true contact change the stress"),
    PLATE_AS_RING: Wording("plate's shape", "the plate goes on beyond its nearest edge"),
    COSINE_RELIEF: Wording("change of shape", "the hole, and what fills it, change shape too"),
    WEAKEST_MODE: Wording("plastic flow", "stress redistributes, and the modes interact"),
    SEPARATE_RUPTURES: Wording("mechanism at rupture", "the modes blend, and all bolts share"),
    WORST_BOLT_SLIPS: Wording("slip at every bolt", "a slipping bolt passes load to the others"),
    NO_TWIST: Wording("moment of the load", "the load also turns the plate on its bolts"),
    POINT_FRICTION: Wording("clamped rings", "a ring round each bolt resists turning as well"),
    BARS_AND_TEETH: Wording("solid nut", "the nut swells and rolls, and the teeth interact"),
    BOLT_AS_BAR: Wording("head and nut", "the head, the nut and the engaged thread give as well"),
    PRESSURE_CONES: Wording("pressure field", "the pressure fades outwards, with no cone's edge"),
    GIVEN_STIFFNESS: Wording("given stiffness", "the bolt and the stack described have their own"),
    LINEAR_SPRINGS: Wording("opening faces", "the members bend, and their faces open gradually"),
    TIPPING_RULE: Wording("line of tipping", "a rigid plate finds its own line on the wall"),
    RIGID_BASE_PLATE: Wording("prying", "the plate bends, and levers against the wall"),
    STRIPS: Wording("plate action", "the plate bends both ways, and finds its own contact"),
}
ORDER = tuple(WORDING)

ORDER_NOTE = (
    "Assumptions are dropped in one order: load sharing, the formula's stress distribution,"
    " neighbouring holes, true contact, clearance, and then any bushing, elastic pin,"
    " interference, pin friction and orthotropy. Another order would split a gap differently."
)
WHICH_COMPARISON = (
    "Elastic peaks govern fatigue and brittle parts. A ductile plate under static load yields and"
    " redistributes, as allowables assume: for that, compare the bolt forces and the capacities."
)
WHICH_FOR_COMPOSITES = (
    "A composite neither yields nor breaks at its elastic peak: compare the bolt forces, and the"
    " fibres' strains at the characteristic distance."
)
RIGID_PIN = (
    "In a clearance hole the FE peak pressure is for a rigid pin and no yielding: a pin of the"
    " plate's material lowers it by up to 30 %, and yield caps it."
)
