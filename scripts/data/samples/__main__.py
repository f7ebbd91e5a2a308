from .airports import airports
from .classics import car_correlations, les_miserables, letters, road_distances
from .genes import genes
from .mice import mice
from .observations import election_survey, noise
from .wheat import wheat

for make in (airports, letters, les_miserables, road_distances, car_correlations, genes, election_survey, noise, mice, wheat):
    make()
