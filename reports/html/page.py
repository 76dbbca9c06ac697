"""report.html: one page that needs no network and no other file."""

from collections.abc import Mapping, Sequence

from verifem.reports.compare.result import Result
from verifem.reports.figures.palette import BODY_FILLS
from verifem.reports.figures.pictures import Pictures
from verifem.reports.findings.ranking import Ranking
from verifem.reports.html.gap_chart import gap_chart
from verifem.reports.html.overview import lead_figures, overview_row
from verifem.reports.html.templating import render


def report_page(
    results: Sequence[Result],
    slugs: Sequence[str],
    field_files: Sequence[Mapping[str, str]],
    pictures: Pictures,
    brief: bool = False,
) -> str:
    ranking = Ranking(results, slugs)
    return render(
        "report.html",
        ranking=ranking,
        field_files=dict(zip(slugs, field_files, strict=True)),
        chart=gap_chart(ranking.chapters),
        lead_figures=lead_figures,
        overview_row=overview_row,
        pictures=pictures,
        body_fills=BODY_FILLS,
        brief=brief,
    )
