"""Cross-entropy optimisation of a workforce, after chapter 5 of the thesis of Van der Veen."""
