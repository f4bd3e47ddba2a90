"""The pages. A view only checks access and fills a template: the browser does the rest through the API."""
