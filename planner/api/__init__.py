"""The REST API under /api/v1/. A view reads the request, calls one action and answers with a shape."""
