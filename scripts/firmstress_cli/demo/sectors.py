"""What sets the 14 sectors apart."""

from typing import NamedTuple


class Sector(NamedTuple):
    share: float  # of all firms
    gdp_sensitivity: float  # points of sales growth for each point of GDP growth
    cost_elasticity: float  # of costs to sales, within the year
    turnover: float  # typical sales over assets
    margin: float  # typical operating profit over sales
    fixed_share: float  # typical share of non-current assets
    lateness: float  # added to the log-odds of default
    codes: tuple[str, ...]  # ISIC revision 4 classes, after their section letter


SECTORS = {
    "agriculture": Sector(0.06, 0.5, 0.84, 0.6, 0.07, 0.65, 0.15, ("A0122", "A0141", "A0321")),
    "mining": Sector(0.025, 2.2, 0.78, 0.7, 0.13, 0.60, 0.30, ("B0510", "B0610", "B0910")),
    "manufacturing": Sector(0.16, 1.8, 0.90, 1.1, 0.08, 0.42, -0.10, ("C1011", "C1410", "C2220")),
    "electricity": Sector(0.015, 0.4, 0.82, 0.5, 0.17, 0.72, -0.40, ("D3510", "D3520")),
    "construction": Sector(0.10, 2.4, 0.95, 0.7, 0.09, 0.28, 0.40, ("F4100", "F4210", "F4321")),
    "commerce": Sector(0.26, 1.4, 0.96, 1.7, 0.05, 0.25, -0.10, ("G4530", "G4630", "G4711")),
    "transportation": Sector(0.04, 1.6, 0.87, 1.1, 0.08, 0.55, 0.20, ("H4923", "H5210")),
    "hospitality": Sector(0.02, 3.6, 0.74, 0.6, 0.10, 0.72, 0.10, ("I5510", "I5590")),
    "restaurants": Sector(0.02, 3.0, 0.83, 1.7, 0.06, 0.55, 0.15, ("I5610", "I5630")),
    "information": Sector(0.04, 0.8, 0.86, 1.2, 0.10, 0.35, -0.10, ("J5811", "J6110", "J6201")),
    "financial": Sector(0.03, 0.9, 0.76, 0.35, 0.22, 0.45, -0.25, ("K6420", "K6499", "K6622")),
    "real_estate": Sector(0.08, 0.9, 0.72, 0.22, 0.28, 0.75, -0.15, ("L6810", "L6820")),
    "professional": Sector(0.07, 1.1, 0.88, 1.2, 0.11, 0.30, 0.00, ("M6920", "M7020", "M7110")),
    "others": Sector(0.08, 1.2, 0.87, 1.2, 0.08, 0.42, 0.05, ("N7820", "P8530", "Q8610")),
}
