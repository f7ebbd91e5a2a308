from .airports import airports
from .classics import car_correlations, les_miserables, letters, road_distances
from .genes import genes
from .mice import mice
from .observations import election_survey, noise
from .patients import patients
from .wheat import wheat

NETWORKS = (airports, letters, les_miserables, road_distances, car_correlations, genes)
for make in (*NETWORKS, election_survey, noise, mice, patients, wheat):
    make()
