"""The search engine for rosters. `search` and `completion` are its doors; docs/methods/improve.md explains it."""
