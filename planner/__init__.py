"""The service: models, actions, API, websocket, pages, jobs and the command line."""

import gc

# A large roster is millions of small objects without cycles. At the usual threshold, Python scans them again and again.
gc.set_threshold(50_000)
