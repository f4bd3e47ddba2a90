"""One function for each write. It checks the actor's role and the version they saw, makes the change and logs it,
all in one transaction. Pages, the API, commands and jobs write through these alone."""
