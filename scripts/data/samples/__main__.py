from .airports import airports
from .classics import car_correlations, les_miserables, letters, road_distances
from .genes import genes
from .mice import mice
from .patients import patients
from .wheat import wheat

for make in (airports, letters, les_miserables, road_distances, car_correlations, genes, mice, patients, wheat):
    make()
