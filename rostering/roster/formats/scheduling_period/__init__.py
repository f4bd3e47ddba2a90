"""SchedulingPeriod 3.0, the XML of Curtois' collection of rostering problems (`.ros`)."""
