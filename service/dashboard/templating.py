"""The templates, and the names that all of them may use."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from models import terms, times, wording
from models.language import say
from models.motion.intensity import jma_class
from service.wording import advice, performance, periods, reserves, second_opinion
from workers import consequences

TEMPLATES = Environment(
    loader=PackageLoader("service.dashboard"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
TEMPLATES.globals.update(
    say=say,
    terms=terms,
    advice=advice,
    periods=periods,
    performance=performance,
    reserves=reserves,
    consequences=consequences,
    second_opinion=second_opinion,
    format_r=wording.format_r,
    format_index=wording.format_index,
    state_r=wording.state_r,
    format_drift=wording.format_drift,
    format_up=wording.format_up,
    format_time=times.format_time,
    jma_class=jma_class,
)
