"""What the tables and the plots of `zanzon study validate` call the paper's cases."""

from models.language import Phrase
from precompute.result import Method
from precompute.studies.miura_maeda import Way
from precompute.studies.validation import ALL

WAY_NAMES: dict[Way, Phrase] = {
    "strength": Phrase("(a) Strength and stiffness"),
    "deformation": Phrase("(b) Ultimate deformation"),
    "damping": Phrase("(c) Hysteretic damping"),
}
METHOD_NAMES: dict[Method, Phrase] = {
    "invariable-drift": Phrase("Invariable drift"),
    "detailed": Phrase("Detailed method"),
}
GROUP_NAMES = {
    "E": Phrase("E frames"),
    "B": Phrase("B frames"),
    "T": Phrase("T frames"),
    ALL: Phrase("All"),
}
