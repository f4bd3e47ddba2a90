"""The websocket. Its only source is the event log, so no message that goes astray can lose an event."""
