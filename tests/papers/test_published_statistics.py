"""Our measures and tests give the papers' summary figures from the papers' own details."""

from collections import defaultdict
from itertools import combinations

import numpy as np
import pytest

from bandwise_tools.experiments.covering import IMA_TABLE_2
from bandwise_tools.papers.catalogue import read_paper
from bandwise_tools.statistics.measures import measures_on, summarise
from bandwise_tools.statistics.significance import compare_samples, friedman, wilcoxon
from experiment_support import results_of


def comparison_of(paper):
    return next(each for each in read_paper(paper).studies if each.name == "comparison")


def table(study, name):
    rows = defaultdict(dict)
    for row in study.published:
        if row.table == name:
            rows[row.scope][row.method] = row.values
    return rows


def best_values(rows):
    return {
        graph: {m: [values["best"]] for m, values in row.items()} for graph, row in rows.items()
    }


def test_habc_appendix_gives_its_tables_5_and_6():
    comparison = comparison_of("habc")
    values = best_values(table(comparison, "Appendix A"))
    ranks = wilcoxon([row["HABC"][0] - row["MACAB"][0] for row in values.values()])
    assert (ranks.plus, ranks.minus) == (269.0, 7.0)
    assert ranks.p < 0.05
    summary = summarise(results_of(values, maximise=True))
    for method, published in table(comparison, "Table 6")["harwell-boeing"].items():
        assert summary[method]["dev"] == pytest.approx(published["dev"], abs=0.006)
        assert summary[method]["hit"] == pytest.approx(published["hit"], abs=0.006)


def test_habc_example_of_a_mean_rank():
    values = {
        str(graph): {m: [r] for m, r in zip("abcd", [rank, *{1, 2, 3, 4} - {rank}], strict=True)}
        for graph, rank in enumerate([1, 3, 1, 4, 2])
    }
    assert summarise(results_of(values))["a"]["rank"] == pytest.approx(2.20)


@pytest.mark.parametrize(
    ("graphs", "critical"), [(24, 81), (20, 52), (28, 116), (37, 221), (40, 264)]
)
def test_habc_critical_values_are_where_significance_ends(graphs, critical):
    def p_with_negative_rank_sum(total):
        leads = np.arange(1, graphs + 1)
        for rank in range(graphs, 0, -1):
            if rank <= total:
                leads[rank - 1], total = -rank, total - rank
        return wilcoxon(leads).p

    assert p_with_negative_rank_sum(critical) <= 0.05 < p_with_negative_rank_sum(critical + 1)


def test_itps_table_10_gives_its_row_of_table_5():
    comparison = comparison_of("itps")
    values = best_values(table(comparison, "Table 10"))
    summary = summarise(results_of(values, given=comparison.full.reference))
    for method, published in table(comparison, "Table 5")["harwell-boeing"].items():
        assert summary[method]["best"] == pytest.approx(published["best"], abs=0.006)
        assert summary[method]["hit_ref"] == pytest.approx(published["hit_ref"], abs=0.006)


@pytest.mark.parametrize(
    ("tscb", "itps", "published"),
    [([12] * 50, [11] * 50, "2.5e-23"), ([4] * 45 + [5] * 5, [4] * 50, "2.2e-02")],
    ids=["dwt_234", "bcspwr01"],
)
def test_itps_p_values_of_table_10(tscb, itps, published):
    finding = compare_samples(np.array(tscb, float), np.array(itps, float))
    assert (finding.test, f"{finding.p:.1e}") == ("Kruskal-Wallis", published)


def test_itps_path200_of_table_6():
    results = results_of({"path": {"nofe": [1] * 47 + [2] * 3}}, given={"path": 1})
    ours = measures_on(results, "path")["nofe"]
    assert [round(x, 2) for x in (ours["mean"], ours["std"], ours["rmse"] / 100)] == [
        1.06,
        0.24,
        0.24,
    ]


def sample_like(row, runs):
    """That many runs with the row's mean and deviation, none of them below the mean by much."""
    spike = np.eye(runs)[0]
    return row["mean"] + row["std"] * (spike - spike.mean()) / spike.std(ddof=1)


def overall_rmse(paper, details, runs):
    comparison = comparison_of(paper)
    values = {
        graph: {method: sample_like(row, runs) for method, row in rows.items()}
        for graph, rows in table(comparison, details).items()
    }
    summary = summarise(results_of(values, given=comparison.full.reference))
    return {method: measures["rmse"] for method, measures in summary.items()}


def test_itps_table_10_gives_the_overall_rmse_of_table_5():
    assert overall_rmse("itps", "Table 10", 50) == pytest.approx({"ITPS": 318, "TScb": 264}, abs=1)


def test_ma_table_3_contradicts_the_overall_rmse_of_table_2():
    """Table 2 has 5.297 and 21.050, which the paper's equation (2) does not give."""
    assert overall_rmse("ma", "Table 3", 31) == pytest.approx(
        {"MA-10": 13.5, "MACH": 39.4}, abs=0.1
    )


def test_vns_score_counts_strictly_better_methods():
    values = {"g": {"a": [5], "b": [5], "c": [4]}, "h": {"a": [1], "b": [3], "c": [2]}}
    summary = summarise(results_of(values, maximise=True))
    assert [summary[method]["score"] for method in "abc"] == [2, 0, 3]


def test_vns_mean_ranks_are_significant_by_friedman():
    """72 untied rankings with the paper's mean ranks. Ties would lower p towards its 0.001."""
    rankings = [[3, 2, 1]] * 14 + [[3, 1, 2]] * 34 + [[1, 3, 2]] * 24
    assert np.mean(rankings, axis=0).round(2).tolist() == [2.33, 1.86, 1.81]
    assert friedman(np.array(rankings, float)) == pytest.approx(0.0024, abs=0.0002)


def test_ima_table_2_has_strength_three_and_the_cases_of_table_3():
    for columns in combinations(range(7), 3):
        assert len({tuple(row[c] for c in columns) for row in IMA_TABLE_2}) == 27
    cases = ["".join(map(str, IMA_TABLE_2[number - 1])) for number in (10, 27, 40)]
    assert cases == ["0220102", "2220120", "0000122"]
