"""`improve`: the search engine, one pass a step."""
