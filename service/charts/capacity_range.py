"""The second opinion's picture, for a page."""

from models.language import say, with_commas
from models.wording import state_r
from service.charts.plot import canvas
from service.drawings import svg
from service.drawings.capacity_range import HEIGHT, WIDTH, draw_range
from service.wording.second_opinion import format_range, state_r_dyn
from workers.result import Verification


def range_chart(r: float, opinion: Verification, *, upper_bound: bool) -> str:
    root = canvas(WIDTH, HEIGHT)
    figures = [
        say("Likely keeps {range}", range=format_range(opinion, upper_bound=upper_bound)),
        state_r(r, upper_bound=upper_bound),
        state_r_dyn(opinion.r_dyn, upper_bound=upper_bound),
    ]
    svg.assign(root, role="img", aria_label=str(with_commas(figures)))
    draw_range(root, r, opinion, upper_bound=upper_bound)
    return svg.serialise(root)
