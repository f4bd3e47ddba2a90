"""Self-rostering: closes the gaps in the schedules that people propose, by swapping their shifts."""
