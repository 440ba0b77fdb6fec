"""The client's pages, which need no project: a package in, Prüfvermerk and answer out."""
