import math

import pytest
from scipy import stats

import entropy_core as ec
from entropy_core.studies import lesson
from entropy_core.studies.convergence import convergence_plots

CHAIN = ec.models.ThreeStateChain(0.7).sample(60_000)


@pytest.mark.slow
def test_each_point_is_what_analyze_gives():
    plots = convergence_plots(
        *(ec.measure_recurrences(CHAIN, scheme=s) for s in ("waiting", "return"))
    )
    production = plots["censor_time"][1].lines[0]
    for time, value in zip(production.x, production.y, strict=True):
        assert value == pytest.approx(ec.analyze(CHAIN, censor_time=time).entropy_production)

    line = plots["limit"][0].lines[2]
    length = int(line.name.split()[-1])
    assert line.x[-1] == pytest.approx(math.log(30_000) / length)
    assert line.y[-1] == pytest.approx(ec.analyze(CHAIN, length=length).forward.entropy)

    returning = plots["schemes"][1].lines[0]
    assert returning.y[7] == ec.analyze(CHAIN, scheme="return", length=8).reverse.entropy


@pytest.mark.parametrize("scheme", ["return", "waiting"])
@pytest.mark.parametrize("number", range(1, lesson.STRIP_WORDS + 1))
def test_the_lessons_strip_points_at_the_first_match(scheme, number):
    search = lesson.follow_word(scheme, number)
    word = search.symbols[search.start : search.start + 4]
    for direction, spelled in (("forward", word), ("reverse", word[::-1])):
        hits = [search.symbols[place : place + 4] == spelled for place in search.window]
        assert search.times[direction] == (hits.index(True) + 1 if any(hits) else math.inf)


def test_the_lessons_plain_mean_fails_where_the_fit_holds():
    sequence, length = lesson.CHAIN.sample(2_000_000), lesson.CENSORED_LENGTH
    time = lesson.censor_time_of(0.62)
    fitted = ec.analyze(sequence, length=length, censor_time=time).forward.entropy
    assert abs(fitted - lesson.CHAIN.entropy) < 0.03
    drawn = lesson.censoring(ec.measure_recurrences(sequence), [time])
    assert drawn.fits == [pytest.approx(fitted)]
    assert lesson.CHAIN.entropy - drawn.means[0] > 0.08
    assert all(lesson.censor_time_of(lesson.limit_of(each)) == each for each in (1, 13, 800_000))


@pytest.mark.parametrize("length", [4, 12, 48])
def test_the_games_odds_are_those_of_playing_it(length):
    dealt = [lesson.deal(length, number) for number in range(1_000)]
    right = sum((2 * each.onwards > length - 1) == each.is_forwards for each in dealt)
    evidence, by_counting, cap = lesson.game_odds(length)
    assert stats.binomtest(right, 1_000, by_counting).pvalue > 0.001
    assert by_counting < cap < 1
    assert stats.entropy([cap, 1 - cap], [1 - cap, cap]) == pytest.approx(evidence)
