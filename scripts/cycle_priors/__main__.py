"""python -m cycle_priors COUNTRIES.csv PRIORS.csv"""

import sys
from pathlib import Path

from cycle_priors.pooling import learn_priors, read_countries

source, target = map(Path, sys.argv[1:])
# The United States stays out, so that its banks' losses can judge the priors.
priors = learn_priors(read_countries(source).query("country != 'USA'"))
priors.to_csv(target, index=False, float_format="%.4g")
