"""Flights between US airports, and where the airports are."""

import csv
import io
from collections import Counter

from .packages import npm_files
from .tables import records, write

BUSIEST = 25
CENSUS_REGIONS = {
    "Northeast": "CT MA ME NH NJ NY PA RI VT",
    "Midwest": "IA IL IN KS MI MN MO ND NE OH SD WI",
    "South": "AL AR DC DE FL GA KY LA MD MS NC OK SC TN TX VA WV",
    "West": "AK AZ CA CO HI ID MT NM NV OR UT WA WY",
}
REGION_OF = {state: region for region, states in CENSUS_REGIONS.items() for state in states.split()}
# The package gives "NA" as the state of these, which would put them among the territories.
MISSING_STATES = {"CLD": "CA", "HHH": "SC", "MQT": "MI", "SCE": "PA"}


def node(airport: dict[str, str]) -> list[str]:
    code = airport["iata"]
    state = MISSING_STATES[code] if airport["state"] == "NA" else airport["state"]
    position = (f"{float(airport[axis]):.4f}" for axis in ("longitude", "latitude"))
    return [code, airport["name"], state, REGION_OF.get(state, "Territories"), *position]


def airports() -> None:
    traffic, places = npm_files("vega-datasets@3.3.1", "data/flights-airport.csv", "data/airports.csv")
    header, *routes = csv.reader(io.StringIO(traffic))
    by_code = {airport["iata"]: airport for airport in records(places)}
    departures: Counter[str] = Counter()
    for origin, _, flights in routes:
        departures[origin] += int(flights)
    busiest = {airport for airport, _ in departures.most_common(BUSIEST)}
    among_busiest = [route for route in routes if busiest.issuperset(route[:2])]
    write("airports-25", header, among_busiest)
    write("airports-all", header, routes)
    nodes = (node(by_code[code]) for code in sorted({code for route in routes for code in route[:2]}))
    write("airports-all.nodes", ["id", "name", "state", "region", "longitude", "latitude"], nodes)
    positions = ([code, *node(by_code[code])[-2:]] for code in sorted(busiest))
    write("airports-25.nodes", ["id", "longitude", "latitude"], positions)
