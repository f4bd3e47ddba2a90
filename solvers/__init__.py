"""The methods, each a resumable step function, and the search engine under them."""
