"""What a manager is told of a second opinion, and which hinges it adds to the list."""

import re

import pytest

from models.language import speaking
from models.notice import Notice
from service.cli.summaries.assessment import assessment_summary
from service.drawings.damage_map import draw_damage_map
from service.report.subject import Entry
from service.wording.advice import hinges_to_inspect
from service.wording.second_opinion import format_chance, hinge_chance, sentence
from tests.drawings.cases import BUILDINGS, result_for
from tests.invented_opinions import with_opinion
from tests.report.reading import printed

PORTAL = BUILDINGS["portal"]
RANGE = "62 to 91%"


def first(r=0.85, reason=None, **fields):
    reasons = [Notice(code=reason, message="", message_ja="")] if reason else []
    return result_for(PORTAL, r=r).model_copy(update={"reasons": reasons, **fields})


CASES = {
    "agrees": (with_opinion(first(), 0.9), ["agrees", RANGE]),
    "raised": (with_opinion(first(), raised_to="high"), ["from 'Medium' to 'High'", RANGE]),
    "lower": (with_opinion(first(0.9), 0.81), ["may be worse", "stays as it is"]),
    "doubted": (with_opinion(first(reason="worse_grade_possible"), 0.91), ["may be worse"]),
    "better": (with_opinion(first(), 0.91), ["more capacity", "no all-clear", RANGE]),
    "better, yet raised": (with_opinion(first(), 0.91, raised_to="high"), ["may be worse"]),
    "intact": (with_opinion(first(1), 1, 1, 1), ["no loss", "no all-clear"]),
    "nearly intact": (with_opinion(first(1), 1, 0.9499, 1), ["agrees", "94 to 100%"]),
    "no scatter": (with_opinion(first(0.95), 0.95, 0.95, 0.959), ["an estimated 95% of"]),
    "collapsed": (with_opinion(first(0, "collapse"), 0, 0, 0.4), ["collapsed"]),
    "bound": (with_opinion(first(r_is_upper_bound=True), 0.91), ["may lie below", RANGE]),
    "intact, a bound": (with_opinion(first(1, r_is_upper_bound=True), 1, 1, 1), ["may lie below"]),
    "lengthened": (with_opinion(first(1, "period_lengthened"), 1, 1, 1), ["roof sensor"]),
    "inspected": (with_opinion(first(inspected=True), 0.85), ["what the inspection found"]),
}
EXCLUSIVE = [
    "agrees",
    "may be worse",
    "more capacity",
    "no loss",
    "collapsed",
    "not change the priority",
]


@pytest.mark.parametrize("case", CASES)
def test_the_sentence_gives_one_verdict_and_what_qualifies_it(case):
    result, expected = CASES[case]
    words = sentence(result)
    assert [each for each in expected if each not in words] == []
    assert sum(each in words for each in EXCLUSIVE) == 1
    assert ("may lie below" in words) == (result.r_is_upper_bound or case == "lengthened")
    with speaking("ja"):
        assert not re.search("[A-Za-z]{2}", sentence(result))


def test_a_collapse_is_not_softened_by_the_variants_that_stood():
    assert "40" not in sentence(CASES["collapsed"][0])


def test_a_chance_is_never_none_or_certain():
    assert [format_chance(each) for each in (0, 1 / 32, 0.375, 1)] == ["<5%", "<5%", "38%", ">95%"]


def test_a_level_seen_on_site_has_no_chance_until_an_aftershock_gives_it_one():
    hinge = first().directions["x"].hinges[0].model_copy(update={"inspected": True})
    chances = (hinge.model_copy(update={"chance_of_level_3": each}) for each in (0, 1, 1 / 3))
    assert [hinge_chance(each) for each in chances] == [None, None, "34%"]


def test_a_real_chance_puts_a_hinge_behind_level_3_and_ahead_of_level_2():
    result = first()
    hinges = result.directions["x"].hinges
    states = [(2, 0.1), (0, 0.25), (0, 0.19), (3, 0.5), (1, 0.4), (1, 0)]
    for hinge, (level, chance) in zip(hinges, states, strict=True):
        hinge.level, hinge.chance_of_level_3, hinge.shear_failure = level, chance, False
    listed = [(each.level, each.chance_of_level_3) for each in hinges_to_inspect(result)]
    assert listed == [(3, 0.5), (1, 0.4), (0, 0.25), (2, 0.1), (1, 0)]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_report_has_the_sentence_the_picture_and_the_chances(language):
    result = with_opinion(first(), raised_to="high", chance=0.25)
    report = printed(PORTAL, result, language)
    with speaking(language):
        assert sentence(result) in report
    assert "R_dyn = 0.78" in report
    expected = {
        "en": ["Likely keeps 62 to 91%", "Slight No damage <5% 38% 50%", "level III or worse: 25%"],
        "ja": ["推定幅 62〜91%", "軽微 無被害 <5% 38% 50%", "損傷度III以上の確率：25%"],
    }
    assert [each for each in expected[language] if each not in report] == []


@pytest.mark.parametrize("state", ["queued", "failed", None])
def test_a_report_without_an_opinion_says_whether_one_is_to_come(state):
    report = printed(PORTAL, first(), entry=Entry("e1", 1, "record", None, [], state))
    assert ("still being worked out" in report) == (state == "queued")
    assert ("The first result stands" in report) == (state == "failed")


def test_the_summary_and_the_map_give_the_range():
    result = CASES["raised"][0]
    summary = " ".join(assessment_summary(PORTAL, result).split())
    assert sentence(result) in summary
    assert "R_dyn = 0.78" in summary
    assert "Severe Moderate Minor Slight No damage <5% 38% 50% 12% <5%" in summary
    assert RANGE in " ".join(re.findall(">([^<]+)</text>", draw_damage_map(PORTAL, result)))
    assert "opinion" not in assessment_summary(PORTAL, first()) + draw_damage_map(PORTAL, first())
