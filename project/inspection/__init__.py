"""The client's side: a package in, with no project; ticks and cuts on it; the checked amount and the answer out."""
