"""What a cloud says of its models and their limits."""

from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind

NOT_HEAVY = NoteKind(
    "dispersion-model",
    Message(
        "The source is {ratio:.2f} times as dense as air, which calls for the Gaussian model; its rise is not credited."
    ),
)
TOO_WINDY = NoteKind(
    "dispersion-model",
    Message(
        "The source is {ratio:.2f} times as dense as air, but Britter and McQuaid's criterion is "
        "{criterion:.2g}, under {limit:g}: the wind outweighs the cloud's slumping, which calls for the "
        "Gaussian model."
    ),
)
HEAVY = NoteKind(
    "dispersion-model",
    Message(
        "The source is {ratio:.2f} times as dense as air and Britter and McQuaid's criterion is "
        "{criterion:.2g}, at least {limit:g}, which calls for the dense model."
    ),
)
OVERRIDDEN = NoteKind(
    "dispersion-model-given",
    Message("The {model} model was used instead, as asked."),
)
HANDOVER = NoteKind(
    "dense-handover",
    Message(
        "The dense model, which knows neither stability nor terrain, hands over to the Gaussian one at "
        "{distance:,.0f} m."
    ),
)
GROUNDED = NoteKind(
    "dense-at-ground",
    Message("The dense model is for a source on the ground, so the height of {height:g} m was not credited."),
)
PAST_CHART = NoteKind(
    "outside-model-range",
    Message(
        "Britter and McQuaid's charts end at α = {limit:g} and this cloud is heavier; they were read at their end."
    ),
)
SPREADS_EXTRAPOLATED = NoteKind(
    "outside-model-range",
    Message(
        "The Gaussian spreads are fitted from {near:,.0f} m to {far:,.0f} m from the source, real or "
        "virtual; here they are extrapolated."
    ),
)
PASSIVE_GIVES_MORE = NoteKind(
    "gaussian-gives-more",
    Message(
        "In this weather the Gaussian model gives over twice the dense one's concentration; if the cloud may "
        "not slump, try it too."
    ),
)
UNDILUTED = NoteKind(
    "cloud-undiluted",
    Message("This near, the Gaussian model gives more than the source holds, so it is held at {ppm:,.0f} ppm."),
)
BLENDED = NoteKind(
    "dispersion-blended",
    Message(
        "The cloud lies between dense and passive, so the result is a mean of both models, the dense one "
        "with a weight of {weight:.0%}."
    ),
)
STARTS_AS_JET = NoteKind(
    "source-jet",
    Message(
        "The gas leaves as a level jet at {speed:,.0f} m/s, and the wind takes it over after {length:,g} m. "
        "A jet that hits something loses its speed, and its cloud reaches farther: that is the plume with no "
        "pressure."
    ),
)
IN_JET = NoteKind(
    "level-only-in-jet",
    Message(
        "The distance to {level:,.6g} ppm is that of the flashing jet, which reaches farther there than the "
        "cloud alone."
    ),
)
ONLY_IN_JET = NoteKind(
    "level-only-in-jet",
    Message(
        "{level:,.6g} ppm is richer than the start of the modelled cloud. The jet at the hole does exceed "
        "it, but its reach needs the liquid's vapour pressure and density."
    ),
)
UPPER_ENDS = NoteKind(
    "upper-estimate",
    Message(
        "For a release that ends, the upper estimate is a cloud that is hardly drawn out along the wind, in "
        "more stable air. Far downwind, one short release of dense gas measured 30 times the estimate."
    ),
)
UPPER_TOWN = NoteKind(
    "upper-estimate",
    Message("In towns the model can run short of ALOHA. The upper estimate takes no credit for the town's turbulence."),
)
UPPER_JET = NoteKind(
    "upper-estimate",
    Message("In the upper estimate the jet runs along the ground, and so reaches {stretch:g} times as far."),
)
UPPER_COLD = NoteKind(
    "upper-estimate",
    Message(
        "The upper estimate has Britter and McQuaid's correction for a cold source, which the estimate leaves out."
    ),
)
