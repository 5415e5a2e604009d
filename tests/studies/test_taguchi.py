from itertools import combinations

import numpy as np
import pytest

from tctp_bridge.studies.taguchi import L16, analyse, chance_of_f, signal_to_noise


def test_any_two_columns_hold_each_pair_of_levels_once():
    assert L16.shape == (16, 5) and set(L16.flat) == {0, 1, 2, 3}
    for first, second in combinations(L16.T, 2):
        assert len(set(zip(first, second, strict=True))) == 16


def test_the_ratio_punishes_both_loss_and_scatter():
    assert signal_to_noise([0.1, 0.1]) == pytest.approx(20)
    assert signal_to_noise([0.0, 0.2]) == pytest.approx(20 - 10 * np.log10(2))


@pytest.mark.parametrize(
    ("f", "freedom", "chance"),
    [
        (0, 3, 1),
        (1, 3, 0.5),
        (9.277, 3, 0.05),
        (29.457, 3, 0.01),
        (4.757, 6, 0.05),
        (3.863, 9, 0.05),
        (5.953, 12, 0.01),
    ],
)
def test_chances_match_the_tables_of_f(f, freedom, chance):
    assert chance_of_f(f, freedom) == pytest.approx(chance, rel=1e-3)


@pytest.mark.parametrize("factors", [1, 2, 3, 4])
def test_the_analysis_is_that_of_least_squares(factors):
    ratios = np.random.default_rng(factors).normal(20, 1, 16) + 2 * L16[:, 0]

    def unexplained(columns):
        design = np.column_stack(
            [np.ones(16), *(L16[:, each] == level for each in columns for level in (1, 2, 3))]
        )
        return np.square(ratios - design @ np.linalg.lstsq(design, ratios)[0]).sum()

    analysis, residual = analyse(ratios, factors), unexplained(range(factors))
    assert (analysis.residual_freedom, len(analysis.effects)) == (15 - 3 * factors, factors)
    assert (analysis.residual_squares, analysis.total_squares) == pytest.approx((residual, unexplained([])))
    for column, effect in enumerate(analysis.effects):
        explained = unexplained(set(range(factors)) - {column}) - residual
        assert effect.sum_of_squares == pytest.approx(explained)
        assert effect.f == pytest.approx(explained / 3 / (residual / analysis.residual_freedom))


def test_of_five_factors_the_weakest_is_pooled():
    analysis = analyse(L16 @ [4, 3, 1, 2, 5], 5)
    assert [effect.pooled for effect in analysis.effects] == [False, False, True, False, False]
    assert [effect.f for effect in analysis.effects] == pytest.approx([16, 9, None, 4, 25])
    assert np.diff(analysis.effects[0].level_ratios) == pytest.approx([4, 4, 4])


def test_equal_experiments_show_no_effect():
    analysis = analyse([21.7] * 16, 3)
    assert {(effect.share, effect.f, effect.p) for effect in analysis.effects} == {(0, None, None)}
