"""One module for each family of studies, with its list `DATA_SETS`."""
