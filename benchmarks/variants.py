"""Many variants of one model: pinned hinges for E_r, and the second opinion's ensemble.

Exits with 1 if a target is missed.
"""

import re
from collections import Counter

import numba

from benchmarks import opensees
from benchmarks.measuring import DT, GROUND, Targets, keys_of, median_time, on_cores
from models.frame.equilibrium import equilibrate, new_solver
from models.frame.model import build_model
from models.frame.pushover import push
from models.frame.warm_up import warm_up
from models.motion.processing import BaseMotion
from models.pace import Pace
from precompute.building import precompute
from precompute.capacity import one_mass
from precompute.contribution import basic_models, expected_hinges
from precompute.pinning import detailed_decreases, of_first_twins
from tests.buildings import example, load
from workers.opinion.ensemble import Ensemble

PER_CORE, ON_TWO_CORES = 2, 1.8


def times_on_one_and_two_cores(work):
    """`work` takes the number of threads."""
    for count in (1, 2):
        with on_cores(count):
            yield median_time(lambda: work(count))[0]  # noqa: B023


def pinned_hinges(name, building, targets):
    (basic,) = basic_models(building, build_model(building, "x"))
    hinges = expected_hinges([basic])
    distinct = set(map(tuple, of_first_twins(basic, hinges)))

    def one_by_one():
        for hinge in distinct:
            model = basic.model.pinned(hinge)
            basic.decrease(one_mass(model, push(model, basic.pattern, 0.02)))

    with on_cores(1):
        alone, _ = median_time(one_by_one, 3)
    one, two = times_on_one_and_two_cores(
        lambda threads: detailed_decreases({"x": [basic]}, {"x": hinges}, threads=threads)
    )
    print(
        f"{name}, {len(distinct)} pinned pushovers: {alone:.3f} s one by one, {one:.3f} s "
        f"together, {two:.3f} s on two cores"
    )
    targets.at_least(PER_CORE, alone / one, "throughput together over one by one")
    targets.at_least(ON_TWO_CORES, one / two, "two cores over one")


def second_opinion(targets):
    building = load(example("rc10-e"))
    ensemble = Ensemble.intact(building, precompute(building))
    motion = BaseMotion(DT, GROUND, GROUND, None, (), ())

    def one_by_one():
        for variant in ensemble.variants:
            ensemble._shaken(variant, ensemble._stepped(motion, variant.direction))

    with on_cores(1):
        alone, _ = median_time(one_by_one, 3)
    one, two = times_on_one_and_two_cores(lambda n: ensemble.after_motion(motion, Pace(n)))
    print(
        f"rc10-e, {len(ensemble.variants)} time histories of the second opinion: {alone:.2f} s one "
        f"by one, {one:.2f} s together, {two:.2f} s on two cores"
    )
    targets.at_least(PER_CORE, alone / one, "throughput together over one by one")
    targets.at_least(ON_TWO_CORES, one / two, "two cores over one")


def against_one_pushover(targets):
    keys = keys_of("frame20")
    with on_cores(1):
        theirs, _ = median_time(lambda: opensees.pushover(keys), 1)
        ours, _ = median_time(lambda: precompute(load(keys)), 3)
    print(f"frame20 on one core: detailed E_r {ours:.1f} s, one OpenSees pushover {theirs:.1f} s")
    targets.at_most(1, ours / theirs, "E_r over that pushover")


def vector_instructions(targets):
    """In the Newton loop. Code that is loaded from the cache cannot be read, so it is compiled."""
    signature = (numba.typeof(new_solver(build_model(load(keys_of("portal")), "x"))),)
    equilibrate.compile(signature)
    packed = r"^\s+v?(?:fn?m(?:add|sub)\d+|add|sub|mul)pd\s.*%([xyz]mm)|^\s+fml[as]\s+v\d+\.(2d)"
    found = re.findall(packed, equilibrate.inspect_asm(signature), re.MULTILINE)
    registers = Counter("".join(each) for each in found)
    print(f"Packed multiplications and additions in the solver, by register: {dict(registers)}")
    targets.at_least(1, registers.total(), "vector instructions")


def main():
    targets = Targets()
    warm_up()
    for name, keys in (("rc10-e", example("rc10-e")), ("frame20", keys_of("frame20"))):
        pinned_hinges(name, load(keys), targets)
    second_opinion(targets)
    against_one_pushover(targets)
    vector_instructions(targets)
    targets.exit()


if __name__ == "__main__":
    main()
