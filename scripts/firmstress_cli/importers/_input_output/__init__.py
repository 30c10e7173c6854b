"""The input-output tables of the US Bureau of Economic Analysis, and the EPA's factors."""
