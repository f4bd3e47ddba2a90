"""The service: models, actions, API, websocket, pages, jobs and the command line."""
