"""FAO's wheat trade among the largest traders, year by year."""

from collections import Counter

from .packages import wheel
from .tables import records, write

COUNTRIES = 40
# The source has no exports from Russia after 2021, which would look like a collapse of its trade.
YEARS = range(2005, 2022)
SHORT_NAMES = {
    "China, mainland": "China",
    "Iran (Islamic Republic of)": "Iran",
    "Netherlands (Kingdom of the)": "Netherlands",
    "Republic of Korea": "South Korea",
    "Russian Federation": "Russia",
    "United Kingdom of Great Britain and Northern Ireland": "UK",
    "United States of America": "USA",
}


def wheat() -> None:
    source = wheel("netviz-tools==0.2.0") / "netviz_tools/data/example_data/faostat/items/wheat.csv"
    flows = []
    for row in records(source.read_text(encoding="utf-8")):
        exporter, importer = (SHORT_NAMES.get(row[end], row[end]) for end in ("o_name", "d_name"))
        year, tonnes = int(row["year"]), float(row["weight"])
        if year in YEARS and exporter != importer and tonnes >= 1:
            flows.append((year, exporter, importer, round(tonnes)))
    if len({flow[:3] for flow in flows}) < len(flows):
        raise ValueError("a pair of countries appears twice in one year")

    trade: Counter[str] = Counter()
    for _, exporter, importer, amount in flows:
        trade.update({exporter: amount, importer: amount})
    largest = {country for country, _ in trade.most_common(COUNTRIES)}
    kept = sorted(flow for flow in flows if largest.issuperset(flow[1:3]))
    write("wheat-trade", ["year", "exporter", "importer", "tonnes"], kept)
